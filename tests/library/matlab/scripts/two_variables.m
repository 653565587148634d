% Newton's method for two polynomial equations, then Krawczyk's test
x = polynom([1 0], 'x');  y = polynom([1 0], 'y');
F = {x^2 + y^2 - 4, x*y - 1};
vars = F{1}.v;
J = cell(2);
for r = 1:2
    for c = 1:2
        J{r,c} = pderiv(F{r}, vars{c});
    end
end
f   = @(z) [F{1}{z}; F{2}{z}];
jac = @(z) [J{1,1}{z} J{1,2}{z}
            J{2,1}{z} J{2,2}{z}];

z = [2; .5];  steps = 0;
while norm(f(z), inf) > 1e-14 && steps < 20
    z = z - jac(z)\f(z);
    steps = steps + 1;
end
fprintf('%d steps to %s\n', steps, mat2str(z', 6));

R = inv(jac(z));
Z = midrad(z, 1e-10*ones(size(z)));
K = z - R*f(intval(z)) + (eye(2) - R*jac(Z))*(Z - z);
if all(in0(K, Z))
    disp('there is exactly one solution in'), K
else
    error('no proof')
end
assert(all(in(K.mid, sqrt(2 + [1; -1]*sqrt(intval(3))) + midrad(0, 1e-14))))

[xx, yy] = meshgrid(linspace(-1, 1, 5));
values = reshape(polyval(F{1}, [xx(:) yy(:)]), size(xx));
assert(isequal(values, xx.^2 + yy.^2 - 4))
assert(min(min(values)) == -4 && max(values(:)) == -2)
assert(strcmp(strjoin(vars, ','), 'x,y') && ismember('y', vars))

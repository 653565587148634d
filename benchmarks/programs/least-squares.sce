// Least squares by the normal equations, for rising degrees.
answer = 0;
for round = 1:250
  x = (0:0.1:2)'; y = sin(x*round/100);
  for n = 1:4
    V = ones(x);
    for j = 1:n, V = [V x.^j]; end
    c = (V'*V)\(V'*y); p = poly(c, "x", "coeff");
    e = y - horner(p, x);
    answer = answer + sqrt(mean(e.^2)) + sum(e.*e)/size(x, "*");
  end
end

// Muller's method with deflation, in complex numbers.
function x2 = muller(p, x0, x1, x2)
  for k = 1:50
    f = horner(p, [x0 x1 x2]); h1 = x1 - x0; h2 = x2 - x1;
    d1 = (f(2) - f(1))/h1; d2 = (f(3) - f(2))/h2; a = (d2 - d1)/(h1 + h2); b = a*h2 + d2;
    root = sqrt(b^2 - 4*a*f(3));
    if abs(b - root) > abs(b + root) then root = -root; end
    x0 = x1; x1 = x2; x2 = x2 - 2*f(3)/(b + root);
    if abs(x2 - x1) < 1e-10 then break, end
  end
endfunction
z = %z; answer = 0;
for round = 1:120
  p = z^6 - 2*z^4 + round*z^3 + z + 5; found = [];
  while degree(p) > 1
    r = muller(p, 0.5, 1 + %i, 1.5); found = [found; r];
    p = pdiv(p, z - r);
  end
  answer = answer + prod(abs(found))*abs(coeff(p, 0));
end

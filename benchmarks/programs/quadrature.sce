// Romberg's table and Simpson's rule, with the function as an argument.
function I = simpson(f, a, b, n)
  h = (b - a)/n; I = f(a) + f(b);
  for i = 1:n-1
    if modulo(i, 2) == 1 then I = I + 4*f(a + i*h); else I = I + 2*f(a + i*h); end
  end
  I = I*h/3;
endfunction
function R = romberg(f, a, b, levels)
  R = (b - a)*(f(a) + f(b))/2;
  for k = 2:levels
    h = (b - a)/2^(k-1);
    R(k, 1) = R(k-1, 1)/2 + h*sum(f(a + h*(1:2:2^(k-1))));
    for j = 2:k, R(k, j) = R(k, j-1) + (R(k, j-1) - R(k-1, j-1))/(4^(j-1) - 1); end
  end
endfunction
deff("y = g(x)", "y = exp(-x.^2).*cos(x) + log(1 + x)");
answer = 0;
for b = 1:300
  R = romberg(g, 0, b/100, 6);
  answer = answer + R($, $) + simpson(g, 0, b/100, 30);
end

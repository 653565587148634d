// Orthogonal polynomials by Gram and Schmidt, with integrals from the coefficients.
function v = integral(p)
  c = coeff(p); k = 1:length(c); v = sum(c.*(1 - (-1).^k)./k);
endfunction
x = poly(0, "x"); answer = 0;
for round = 1:100
  P = list(x^0); w = 1 + x^2*round/100;
  for n = 1:6
    q = x^n;
    for p = P, q = q - integral(q*p*w)/integral(p*p*w)*p; end
    P($+1) = q;
  end
  nodes = gsort(real(roots(q)), "g", "i"); answer = answer + nodes($);
end

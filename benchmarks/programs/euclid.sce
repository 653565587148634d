// The extended Euclidean algorithm, and a continued fraction.
s = poly(0, "s"); answer = 0;
for k = 1:500
  a = (s + 1)*(s^4 + k*s + 3); b = (s + 1)*(s^3 - 2); u = [1 0]; v = [0 1];
  while degree(b) > 1
    [r, q] = pdiv(a, b); a = b; b = clean(r);
    w = u - q*v; u = v; v = w;
  end
  c = coeff(b); answer = answer + c(1)/c($) + degree(v(2));
end

// The poles of a cubic, for many gains.
s = %s; answer = 0;
for k = 0.01:0.01:100
  r = roots(s^3 + 6*s^2 + 11*s + 6 + k);
  answer = answer + max(real(r));
end

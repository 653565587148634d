// The impedance of a ladder network, and its frequency response.
s = %s; answer = 0;
for k = 1:150
  Z = 1/(s*k);
  for stage = 1:3, Z = stage + 1/(1/Z + s*0.5); end
  for w = logspace(-1, 2, 30)
    h = horner(Z, %i*w);
    answer = answer + 20*log10(abs(h)) + atan(imag(h), real(h));
  end
  answer = answer + min(real(roots(Z.den)));
end

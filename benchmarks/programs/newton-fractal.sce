// Which root Newton's method reaches, from each point of a grid.
p = %z^3 - 1; dp = derivat(p); r = roots(p); basin = zeros(40, 40);
for i = 1:40
  for j = 1:40
    z = complex(-1.02 + i/20, -1.01 + j/20); n = 0;
    while abs(horner(p, z)) > 1e-8 & n < 40
      z = z - horner(p, z)/horner(dp, z); n = n + 1;
    end
    [distance, k] = min(abs(r - z)); basin(i, j) = n + real(r(k));
  end
end
answer = sum(basin);

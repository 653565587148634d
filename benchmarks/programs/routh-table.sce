// A Routh table made by rows, for a family of closed loops.
s = %s; answer = 0;
for k = 1:1000
  G = k/((s + 1)*(s + 2)*(s^2 + 4*s + 13)); T = G/.1;
  c = coeff(T.den); c = c($:-1:1);
  R = zeros(5, 3); R(1, :) = c(1:2:$); R(2, 1:2) = c(2:2:$);
  for i = 3:5
    for j = 1:2
      R(i, j) = -det([R(i-2, 1) R(i-2, j+1); R(i-1, 1) R(i-1, j+1)])/R(i-1, 1);
    end
  end
  answer = answer + and(R(:, 1) > 0) + length(find(R < 0));
end

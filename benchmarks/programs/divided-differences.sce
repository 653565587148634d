// Newton's divided differences, and the polynomial that they make.
function D = table(t, y)
  n = length(t); D = zeros(n, n); D(:, 1) = y(:);
  for j = 2:n
    for i = j:n
      D(i, j) = (D(i, j-1) - D(i-1, j-1))/(t(i) - t(i-j+1));
    end
  end
endfunction
x = poly(0, "x"); answer = 0;
for round = 1:500
  t = linspace(0, 1 + round/500, 9); D = table(t, sqrt(1 + t));
  p = D($, $);
  for k = 8:-1:1, p = p*(x - t(k)) + D(k, k); end
  answer = answer + horner(derivat(p), 0.4) + sum(diag(D));
end

// Bairstow's method: quadratic factors by synthetic division.
function [r, s, b] = quadratic_factor(a, r, s)
  n = length(a);
  for step = 1:50
    b = zeros(1, n); c = zeros(1, n);
    b(n) = a(n); b(n-1) = a(n-1) + r*b(n);
    for i = n-2:-1:1, b(i) = a(i) + r*b(i+1) + s*b(i+2); end
    c(n) = b(n); c(n-1) = b(n-1) + r*c(n);
    for i = n-2:-1:2, c(i) = b(i) + r*c(i+1) + s*c(i+2); end
    d = inv([c(3) c(4); c(2) c(3)])*[-b(2); -b(1)];
    r = r + d(1); s = s + d(2);
    if abs(d(1)/r) < 1e-10 & abs(d(2)/s) < 1e-10 then break, end
  end
endfunction
answer = 0;
for k = 1:600
  [r, s, b] = quadratic_factor([1.25+k/1e4 -3.875 2.125 2.75 -3.5 1], -1, -1);
  answer = answer + r + s + b($);
end

// A natural cubic spline, kept as one polynomial for each piece.
x = poly(0, "x"); answer = 0;
for pass = 1:120
  t = linspace(0, 3, 12); y = exp(-t*pass/100); h = diff(t); m = diff(y)./h; pieces = length(h);
  A = diag([1 2*(h(1:$-1) + h(2:$)) 1]) + diag([0 h(2:$)], 1) + diag([h(1:$-1) 0], -1);
  c = A\[0 3*(m(2:$) - m(1:$-1)) 0]';
  S = [];
  for j = 1:pieces
    b = (y(j+1) - y(j))/h(j) - h(j)*(c(j+1) + 2*c(j))/3; d = (c(j+1) - c(j))/(3*h(j));
    S(j) = y(j) + b*(x - t(j)) + c(j)*(x - t(j))^2 + d*(x - t(j))^3;
  end
  for u = 0.05:0.2:2.95
    j = max(find(t <= u));
    answer = answer + horner(S(j), u) + horner(derivat(S(j)), u);
  end
end

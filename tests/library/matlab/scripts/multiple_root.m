%% Rounding errors near a multiple root
format compact short
setround(0)
p = polynom(poly([1 1 1 1 2 2 2 2 3 3 3 3]));
x = linspace(2.99, 3.01, 201);
y = polyval(p, x);
Y = polyval(intval(p), x);
exact = prod(repmat(x, 3, 1) - repmat((1:3)', 1, length(x))).^4;
assert(all(in(y, Y)) && all(in(exact, Y)))
unsure = find(in(0, Y));
fprintf('the sign is unknown at %d of %d points\n', length(unsure), numel(x))

figure(1); clf
subplot(2,1,1), plot(x, y, 'r', x, exact, 'k--'), grid on
title(sprintf('degree %d, near x = %g', degree(p), 3))
legend('Horner', 'exact'); xlabel('x'), ylabel('p(x)')
subplot(2,1,2), plotpoly(polynom(midrad(p.c, 1e-16)), 2.99, 3.01)
hold on, plot(x([1 end]), [0 0], 'k'), hold off

for e = 10.^-(10:2:14)
  P = polynom(midrad(p.c, e));
  [X, k] = verifypoly(P, 3);
  fprintf('radius %g: %d roots within %.2e of %.4f\n', e, k, rad(X), real(mid(X)));
  assert(k == 4 && in(3, X))
end

q = polynom(poly([2-3i 2-3i randn(1,3)]));
s = svd(sylvester(q));
assert(s(end)/s(1) < 1e-12 && mod(length(s), 2) == 1)

%% Interval Newton iteration for a simple root of a polynomial
% The iterates are nested, and each contains the root.
clear all; close all; clc
format long infsup
intvalinit('DisplayInfsup', 0);

p  = polynom([1 0 -2 -5]);      % Wallis's cubic
dp = p';
X  = infsup(2, 3);
widths = [];
for k = 1:20
    m    = mid(X);
    Xnew = intersect(X, m - polyval(p, intval(m)) / polyval(dp, X));
    if isequal(Xnew, X), break, end
    X = Xnew;
    widths(end+1) = diam(X);   %#ok<SAGROW>
    fprintf('step %2d: width %.3e\n', k, widths(end));
end
X
disp(['steps: ' num2str(numel(widths))])

assert(size(widths, 1) == 1 && all(diff(widths) <= 0))
assert(diam(X) < 4*eps(2) && in(0, p{X}))
assert(~isempty(X) && isintval(X) && ~any(isnan(X)))
[Y, k] = verifypoly(p, 2.1);
assert(k == 1 && ~emptyintersect(X, Y), 'the two enclosures of %d root must meet', k)

% Gauss-Legendre nodes and weights, with proofs
n = 5;
L = legendre(n);
x = sort(roots(L));
dL = pderiv(L);
w = 2./((1 - x.^2).*dL{x}.^2);
assert(abs(sum(w) - 2) < 1e-14)

% the rule is exact up to degree 2n-1
errors = zeros(1, 2*n);
for k = 0:2*n-1
  exact = (1 - (-1)^(k+1))/(k+1);
  errors(k+1) = abs(w'*x.^k - exact);
end
assert(max(errors) < 1e-14)

% the same in intervals
X = intval(zeros(n, 1));
for i = 1:n
  X(i) = verifypoly(L, x(i));
end
W = 2./((1 - sqr(X)).*polyval(pderiv(intval(L)), X).^2);
assert(in(2, sum(W)) && max(rad(W)) < 1e-13)
disp('      node      weight')
disp([x w])
fprintf('%12.8f %12.8f\n', [x w]');

% the three-term recurrence, kept in a cell array
t = polynom([1 0]);
T = cell(1, 8);
T{1} = polynom(1); T{2} = t;
for k = 3:numel(T)
  T{k} = 2*t*T{k-1} - T{k-2};
end
assert(T{end} == chebyshev(7))
assert(isequal(cellfun(@degree, T), 0:7))
assert(all(cellfun(@(q) q{1}, T) == 1))
C = zeros(8);
for k = 1:8, C(k, 1:k) = fliplr(T{k}.c); end
assert(isequal(C, tril(C)) && isequal(diag(C)', [1 2.^(0:6)]))

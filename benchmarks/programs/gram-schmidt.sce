// The QR algorithm, with Gram and Schmidt's factorisation.
function [Q, R] = factorised(A)
  [m, n] = size(A); Q = zeros(m, n); R = zeros(n, n);
  for j = 1:n
    v = A(:, j);
    for i = 1:j-1
      R(i, j) = Q(:, i)'*v; v = v - R(i, j)*Q(:, i);
    end
    R(j, j) = norm(v); Q(:, j) = v/R(j, j);
  end
endfunction
answer = 0;
for round = 1:25
  A = toeplitz([4+round 1 0.5 0 0]);
  for step = 1:40
    [Q, R] = factorised(A); A = R*Q;
  end
  answer = answer + max(diag(A)) + trace(A);
end

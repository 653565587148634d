// Jacobi's and Gauss and Seidel's iterations on a small system.
answer = 0;
for round = 1:60
  n = 8; A = ones(n, n) + (n + round)*eye(n, n); b = (1:n)';
  x = zeros(n, 1); y = x;
  for step = 1:25
    old = x;
    for i = 1:n
      s = 0;
      for j = 1:n
        if j <> i then s = s + A(i, j)*old(j); end
      end
      x(i) = (b(i) - s)/A(i, i);
      y(i) = y(i) + (b(i) - A(i, :)*y)/A(i, i);
    end
    if norm(x - old, "inf") < 1e-15 then break, end
  end
  answer = answer + norm(x) + norm(A\b);
end

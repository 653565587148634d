// The characteristic polynomial by Faddeev and Leverrier, and Graeffe's squaring of its roots.
answer = 0;
for k = 1:600
  A = [k/100 1 0 2; 1 3 1 0; 0 1 5 1; 2 0 1 9]; n = size(A, "r"); M = eye(A); c = 1;
  for j = 1:n
    c(j+1) = -trace(A*M)/j; M = A*M + c(j+1)*eye(n, n);
  end
  p = poly(flipdim(c, 1), "x", "c"); x = poly(0, "x");
  for step = 1:3
    e = coeff(p*horner(p, -x)); p = poly(e(1:2:$), "x", "c");
  end
  answer = answer + abs(coeff(p, 3))^(1/8) + coeff(poly(A, "x"), 0);
end

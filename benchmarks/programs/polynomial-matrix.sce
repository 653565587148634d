// Matrices of polynomials: products, rows and a determinant by cofactors.
s = %s; answer = 0;
for round = 1:400
  M = s*eye(3, 3) - [round 1 0; 2 -1 3; 0 1 4];
  N = M*M + 2*M;
  N(2, :) = N(2, :) - N(1, :)*0.5;
  d = 0;
  for j = 1:3
    minor = N(2:3, [1:j-1 j+1:3]);
    d = d + (-1)^(j+1)*N(1, j)*(minor(1, 1)*minor(2, 2) - minor(1, 2)*minor(2, 1));
  end
  B = [];
  for k = 0:4, B = [B s^k*(1 - s)^(4 - k)]; end
  answer = answer + coeff(d, 5) + horner(B*(1:5)', 0.3) + max(degree(N));
end

// A sampled plant under state feedback, for many gains.
A = [1 0.1; -0.2 0.9]; B = [0; 0.1]; C = [1 0]; answer = 0;
for k = 1:200
  K = [k/100 1]; poles = spec(A - B*K);
  if or(abs(poles) >= 1) then continue, end
  x = zeros(2, 1); y = [];
  for n = 1:50
    u = min(max(1 - K*x, -0.8), 0.8); x = A*x + B*u; y(n) = C*x;
  end
  [peak, at] = max(y);
  answer = answer + peak + at + det(eye(2, 2) - A^2) + rank([B A*B]);
end

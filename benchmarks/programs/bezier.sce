// De Casteljau's algorithm, beside the sum of Bernstein's polynomials.
P = [0 0; 1 2; 3 3; 4 0; 5 1]; n = size(P, 1) - 1; curve = []; answer = 0;
for t = 0:0.001:1
  Q = P;
  for r = 1:n
    for i = 1:n-r+1, Q(i, :) = (1 - t)*Q(i, :) + t*Q(i+1, :); end
  end
  curve = [curve; Q(1, :)]; point = [0 0];
  for k = 0:n
    point = point + factorial(n)/(factorial(k)*factorial(n-k))*t^k*(1 - t)^(n-k)*P(k+1, :);
  end
  answer = answer + norm(point);
end
answer = answer + sum(curve);

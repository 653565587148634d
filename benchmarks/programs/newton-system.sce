// Newton's method for two equations, from many starting points.
function [F, J] = system(v)
  x = v(1); y = v(2);
  F = [x^2 + y^2 - 4; exp(x) + y - 1];
  J = [2*x, 2*y; exp(x), 1];
endfunction
answer = 0;
for start = 1:800
  v = [1 + start/800; -1]; history = [];
  for k = 1:30
    [F, J] = system(v);
    d = -J\F; v = v + d;
    history($+1, :) = [k v' norm(d)];
    if max(abs(d)) < 1e-12 then break, end
  end
  answer = answer + v'*v + size(history, "r");
end

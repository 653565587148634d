// The heat equation by differences, and the power method.
u = sin(%pi*linspace(0, 1, 21)); answer = 0;
for step = 1:6000
  u(2:$-1) = u(2:$-1) + 0.01*(u(1:$-2) - 2*u(2:$-1) + u(3:$));
  answer = answer + max(u);
end
A = [4 1 0; 1 3 1; 0 1 2]; v = [1; 0; 0];
for step = 1:6000
  w = A*v; v = w/norm(w); answer = answer + (v'*A*v)/sum(v.^2);
end

function y = tripled(x)
y = 3*x;

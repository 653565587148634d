function y = halved(x)
y = x/2;

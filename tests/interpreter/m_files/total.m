function y = total(x)
y = sum(x) + eps + i;

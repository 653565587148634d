function y = deeper()
y = 2;

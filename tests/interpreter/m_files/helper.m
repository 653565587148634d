function y = helper(n)
y = -1;

function y = countdown(n)
y = helper(n);

function y = helper(n)
y = n:-1:1;

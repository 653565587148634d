function y = fib(n)
persistent known
if isempty(known), known = [1 1]; end
if n > numel(known), known(n) = fib(n - 1) + fib(n - 2); end
y = known(n);

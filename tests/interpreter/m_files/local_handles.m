function [h, a, s, n] = local_handles()
h = @helper;
a = @(x) helper(x) + secret();
s = str2func('helper');
n = feval('helper', 1) + eval('helper(2)') + cellfun('helper', {3});
end

function y = helper(x)
y = 10*x;
end

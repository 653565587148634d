function y = ticket()
persistent n
if isempty(n), n = 0; end
n = n + 1;
y = n;

// Recursion: a merge sort, and Fibonacci's numbers.
function v = merge_sort(v)
  n = length(v);
  if n < 2 then return, end
  a = merge_sort(v(1:floor(n/2))); b = merge_sort(v(floor(n/2)+1:$));
  i = 1; j = 1; v = [];
  while i <= length(a) & j <= length(b)
    if a(i) <= b(j) then v = [v a(i)]; i = i + 1; else v = [v b(j)]; j = j + 1; end
  end
  v = [v a(i:$) b(j:$)];
endfunction
function f = fibonacci(n)
  if n < 2 then f = n; else f = fibonacci(n-1) + fibonacci(n-2); end
endfunction
answer = fibonacci(19);
for round = 1:20
  v = merge_sort(sin(round*(1:200)));
  answer = answer + v(50);
end

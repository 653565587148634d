// A cyclic code: division of polynomials modulo 2, and the words as text.
g = [1 0 1 1]; answer = 0;
for m = 0:1500
  bits = []; n = m;
  for k = 1:11, bits = [modulo(n, 2) bits]; n = int(n/2); end
  r = [bits zeros(1, 3)];
  for k = 1:11
    if r(k) == 1 then r(k:k+3) = modulo(r(k:k+3) + g, 2); end
  end
  word = strcat(string([bits r($-2:$)]));
  select part(word, 14)
  case "1" then answer = answer + length(strindex(word, "11"));
  else answer = answer + sum(r <> 0);
  end
end

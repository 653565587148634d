// A sieve, Euclid's algorithm and Collatz's sequence, in whole numbers.
n = 20000; is_prime = ones(1, n) == 1; is_prime(1) = %f;
for k = 2:floor(sqrt(n))
  if is_prime(k) then is_prime(k*k:k:n) = %f; end
end
found = find(is_prime); answer = length(found);
for k = 1:400
  a = found(k)*6; b = found(k+1)*4;
  while b ~= 0, r = modulo(a, b); a = b; b = r; end
  m = k; steps = 0;
  while m > 1
    select m - 2*int(m/2)
    case 0 then m = m/2;
    else m = 3*m + 1;
    end
    steps = steps + 1;
  end
  answer = answer + a + steps;
end

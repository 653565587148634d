function r = nesting(x)
calls = 0;
r = [apply(@scaled, 2), scaled(1)];
make;
r = [r, calls, made, exist("own", "var")];
  function y = scaled(t)
    own = 1;
    calls = calls + own;
    y = inner();
    function z = inner()
      z = x*t;
    end
  end
  function make
    made = 7;
  end
end

function x = apply(f, calls)
x = f(calls);
end

function [up, now] = counter(count)
up = @add;
now = @() current;
  function add(step)
    count = current() + step;
  end
  function y = current()
    y = count;
  end
end

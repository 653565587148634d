function bisect_range
%BISECT_RANGE  Three enclosures of a range, from the widest to the sharpest.
%{
Horner's scheme on the whole interval, the hull of Bernstein coefficients,
and recursive bisection, against polyrange.
%}
  P = polynom([2 -3 0 3 1 -2]);
  X = infsup(-1, 1);
  methods = {'horner', 'bernstein', 'bisection'};
  results = struct('name', {}, 'width', {});
  for n = 1:length(methods)
    Y = enclose(P, X, methods{n});
    results(n).name  = upper(methods{n});
    results(n).width = diam(Y);
    fprintf('%-10s [%8.4f, %8.4f]\n', results(n).name, inf(Y), sup(Y));
    assert(in(polyrange(P, X), Y))
  end
  widths = [results.width];
  [~, order] = sort(widths, 'descend');
  assert(isequal(order, 1:3) && widths(1) == 18)

  try
    enclose(P, X, 'guess');
    error('not reached');
  catch err
    assert(strcmp(err.identifier, 'enclose:method'))
    assert(strcmp(err.message, 'unknown method guess'))
  end
end

function Y = enclose(P, X, method, depth)
  if nargin < 4, depth = 3; end
  switch lower(method)
    case 'horner'
      Y = P{X};
    case {'bernstein', 'hull'}
      B = bernsteincoeff(ptrans(intval(P), X.inf, X.sup, 0, 1));
      Y = infsup(min(B.c.inf), max(B.c.sup));
    case 'bisection'
      if depth == 0
        Y = enclose(P, X, 'hull');
        return
      end
      Y = hull(enclose(P, infsup(X.inf, X.mid), method, depth-1), ...
               enclose(P, infsup(X.mid, X.sup), method, depth-1));
    otherwise
      error('enclose:method', 'unknown method %s', method);
  end
end

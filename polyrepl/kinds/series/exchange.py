"""A series as an object of numpy.polynomial or SymPy, and back."""

from typing import Any

import numpy as np

from polyrepl.engine.series import conversion
from polyrepl.engine.series.bases import BASES, BERNSTEIN, CHEBYSHEV
from polyrepl.engine.series.expansion import Domain, Expansion, checked_domain
from polyrepl.kinds.series.value import Series
from polyrepl.values.base import Value
from polyrepl.values.exchange import adopts, to_numpy, to_sympy


@to_numpy.register(Series)
def _to_numpy(value: Series) -> Any:
    """numpy has no Bernstein basis, so such a series becomes Chebyshev's."""
    series = value.expansion
    if series.domain.basis is BERNSTEIN:
        series = conversion.converted(series, Domain(CHEBYSHEV, series.domain.interval))
    c, domain = series
    ends = domain.from_window(np.array(domain.basis.window))
    return getattr(np.polynomial, domain.basis.name.title())(c, ends, symbol=value.variable)


@to_sympy.register(Series)
def _to_sympy(value: Series) -> Any:
    """With exact coefficients, since rounded ones would not give the series' values."""
    import sympy

    x = sympy.Symbol(value.variable)
    return sympy.Add(
        *(
            unit * sympy.Rational(int(c.p), int(c.q)) * x**k
            for unit, part in zip(
                (1, sympy.I), conversion.exact_powers(value.expansion), strict=False
            )
            for k, c in enumerate(part.coeffs())
        )
    )


@adopts("numpy", "Chebyshev", "Legendre", "Hermite", "HermiteE", "Laguerre")
def _from_numpy(p: Any) -> Value:
    if isinstance(p, np.polynomial.HermiteE):
        p = p.convert(p.domain, np.polynomial.Hermite, p.window)
    basis = next(
        BASES[name] for name in BASES if isinstance(p, getattr(np.polynomial, name.title(), ()))
    )
    interval = tuple(sorted(map(float, p.domain)))
    if tuple(p.window) != basis.window or tuple(p.domain) != interval:
        p = p.convert(interval, window=basis.window)
    is_own = interval == basis.window
    domain = checked_domain(basis, None if is_own else (interval[0], interval[1]))
    c = np.array(p.coef, complex if np.iscomplexobj(p.coef) else float)
    return Series(Expansion(c, domain), p.symbol)

"""The functions whose result is single if an argument is. They work in doubles, and round."""

from polyrepl.library.declare import Call, Extension
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.singles import Single, in_double, in_single
from polyrepl.values.subscripts import as_tuple

_OF_ELEMENTS = """abs sign sqrt exp expm1 log log1p log2 log10 pow2 floor ceil round fix real imag
    conj angle mod rem hypot nthroot sin cos tan cotg sec csc asin acos atan atan2 sinh cosh tanh
    asinh acosh atanh sind cosd tand gamma gammaln erf erfc factorial"""
_OF_ARRAYS = """sum prod cumsum cumprod diff mean median std var norm dot cross trace det inv pinv
    cond expm eig svd lu qr chol linspace trapz conv deconv filter fft ifft interp1 poly polyval
    polyfit polyder polyint roots"""
_WITH_INDICES = "max min sort unique"  # their further results are positions, which are doubles


def _rounding(name: str, count: int | None = None) -> Extension:
    def rounded(call: Call, *arguments: Value) -> Results:
        function = call.runtime.library.find(name)
        assert isinstance(function, Function)
        results = as_tuple(function.call(list(map(in_double, arguments)), call.nargout))
        singles = tuple(map(in_single, results[:count]))
        return singles + results[len(singles) :]

    return Extension(name, (Single,), rounded)


DECLARED = (
    *map(_rounding, f"{_OF_ELEMENTS} {_OF_ARRAYS}".split()),
    *(_rounding(name, 1) for name in _WITH_INDICES.split()),
)

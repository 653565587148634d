"""What MATLAB and INTLAB have and polyrepl lacks, each with the nearest thing that it has."""

from polyrepl.errors import PolyreplError

# The subject, its names, and the hint.
_SUBJECTS = (
    (
        "symbolic mathematics",
        """syms sym symfun symvar subs solve vpasolve dsolve simplify expand collect limit symsum
        symprod laplace ilaplace ztrans iztrans fourier ifourier jacobian hessian matlabFunction
        assume assumptions combine rewrite numden partfrac sym2poly poly2sym pretty latex""",
        "x = polynom([1 0]) is a variable to calculate with: see help pderiv, polysolve, exact",
    ),
    (
        "sparse matrices",
        "sparse speye spdiags spalloc spones sprand sprandn sprandsym spfun spconvert ilu ichol",
        "full matrices do the same: see help zeros, eye, diag, accumarray, gallery",
    ),
    (
        "Krylov methods other than pcg",
        "gmres bicg bicgstab cgs minres qmr lsqr symmlq",
        "A\\b solves the system directly",
    ),
    (
        "tables, maps and string arrays",
        """table array2table cell2table struct2table readtable writetable categorical containers
        dictionary strings datetime inputParser""",
        "a struct or a cell holds such data, and fprintf prints a table",
    ),
    (
        "INTLAB's automatic differentiation",
        "gradientinit hessianinit slopeinit taylorinit affari",
        "pderiv differentiates a polynomial, and polyrange encloses its range",
    ),
    (
        "INTLAB's verified solvers for other than polynomials and linear systems",
        """verifynlss verifynlss2 verifynlssall verifyeig verifyquad verifyglobalmin
        verifylocalmin verifyfft""",
        "see help verifypoly, realroots, verifylss, polyrange",
    ),
    (
        "INTLAB's long and short floating-point numbers",
        "long longinit longprecision fl flinit",
        "intval encloses a double's rounding errors",
    ),
    (
        "windows that take input",
        "ginput gtext uicontrol uigetfile inputdlg msgbox waitbar menu waitforbuttonpress",
        "input asks at the terminal",
    ),
    ("Simulink", "sim simulink linmod open_system load_system", "ode45 and lsim simulate a system"),
)
_ABSENT = {name: (subject, hint) for subject, names, hint in _SUBJECTS for name in names.split()}
_ALSO_VARIABLES = "limit table sim long fl menu strings jacobian hessian subs".split()


def absence(name: str) -> PolyreplError | None:
    """The refusal of a name, if it is one of these."""
    if name not in _ABSENT:
        return None
    subject, hint = _ABSENT[name]
    fault = "is no variable, and" if name in _ALSO_VARIABLES else "is not available:"
    return PolyreplError(f"{name} {fault} polyrepl has no {subject}", hint=hint)

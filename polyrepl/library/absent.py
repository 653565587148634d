"""What MATLAB, INTLAB and Scilab have and polyrepl lacks, each with the nearest thing here."""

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
    (
        "option objects for charts",
        """bodeoptions nyquistoptions timeoptions pzoptions bodeplot nyquistplot rlocusplot stepplot
        getoptions setoptions""",
        "draw with bode, nyquist, rlocus or step, and then use xlim, ylim, title and grid",
    ),
    ("Simulink", "sim simulink linmod open_system load_system", "ode45 and lsim simulate a system"),
    (
        "robust control",
        """augment ccontrg colinout copfac dcf dhinf dhnorm dtsi fourplan fspecg fstabst gamitg
        gcare gfare h_cl h_inf h_inf_st h_norm hankelsv hinf lcf leqr linf linfn lqg_ltr macglov
        mucomp nehari parrot ric_desc riccsl rowinout sensi svplot balreal equil equil1 hinfsyn
        h2syn mixsyn ncfsyn""",
        "see help lqg, h2norm, g_margin, minreal",
    ),
    (
        "system identification",
        """armac arma2p arma2ss armax armax1 arsimul arl2 findABCD findAC findBD findBDK findR
        findx0BD frep2tf frfit imrep2ss inistate markp2ss mrfit narsimul noisegen prbs_a rpem sident
        sorder time_id iddata arx n4sid tfest""",
        "flts simulates a known model, and A\\b fits its coefficients by least squares",
    ),
    (
        "descriptor systems",
        "des2ss des2tf pol2des sm2des ss2des systmat tf2des dss",
        "a system from syslin may be improper, with a polynomial D",
    ),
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

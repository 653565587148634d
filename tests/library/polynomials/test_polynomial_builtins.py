"""The polynomial built-ins. Expected values are worked by hand, or are those of Scilab 6.1.1."""

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def variables(run):
    run("s = %s; z = %z;")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('coeff(poly([%inf -1 2], "x"))', [[-2, -1, 1]]),
        ('coeff(poly([2 0 -3 0 0], "y", "c"))', [[2, 0, -3]]),
        ('coeff(poly([1 2; 3 -4], "x"))', [[-10, 3, 1]]),
        ('degree(poly([1 2 3; 4 5 6], "x"))', 6),
        ("poly([1 2 3])", [[1, -6, 11, -6]]),
        ("coeff(poly(polynom([1 2 3])))", [[3, 2, 1]]),
        ('varn(varn(1/s, "θ"))', "θ"),
        ("coeff([1+2*s, 3; s^2, 4])", [[1, 3, 2, 0, 0, 0], [0, 4, 0, 0, 1, 0]]),
        ("coeff([1+2*s, 3], [1 7])", [[2, 0, 0, 0]]),
        ("coeff(inv_coeff([1 2 3 4; 5 6 7 8]), 1)", [[3, 4], [7, 8]]),
        ("degree([0*s, 1, s^3])", [[-np.inf, 0, 3]]),
        ("degree((1 + 1e-20*s)^3)", 3),
        ('coeff(chepol(4, "x"))', [[1, 0, -8, 0, 8]]),
        ("companion([s+1, 2*s^2+4])", [[-1, 0, 0], [0, 0, -2], [0, 1, 0]]),
        ("horner([s; s^2], [2 3])", [[2, 3], [4, 9]]),
        ("horner([s, 1/s], [2; 4])", [[2, 0.5], [4, 0.25]]),
        ("horner(1/s, 0)", np.inf),
        ("coeff(horner(1 + s^2, 1 + z))", [[2, 2, 1]]),
        ("coeff(denom(horner((s+1)/(2*s^2+3*s+5), 1/(2*z))))", [[4, 12, 40]]),
        ("coeff(numer(derivat((3*s+1)/(4*s+5))))", 11),
        ("degree(numer(derivat((0.1*s^3+s)/(0.7*s^3+1))))", 3),
        ("coeff(polyint(6*s, list(-1, 2)))", [[2, -1, 0, 1]]),
        ("polyint([3 0 1], 5)", [[1, 0, 1, 5]]),
        ("polyder([1 0 -2 5])", [[3, 0, -2]]),
        ("polyder([1 1], [1 -1])", [[2, 0]]),
        ("polyval([3 2 1], [0 1; 2 3])", [[1, 6], [17, 34]]),
        ("conv([0 1 2], [1 0])", [[0, 1, 2, 0]]),
        ("conv([1 2], [1; 2; 3])", [[1], [4], [7], [6]]),
        ('conv(1:4, [1 2], "same")', [[4, 7, 10, 8]]),
        ('conv(1:4, [1 2], "valid")', [[4, 7, 10]]),
        ("convol([1; 2; 3], 1:4, [10 20])", [[11, 24, 10, 16, 17, 12]]),
        ("ldiv(z^2 + 1, z - 0.5, 4)'", [[1, 0.5, 1.25, 0.625]]),
        ("modulo([s^2+1, s], s+1)", [[2, -1]]),
        ("residu([1 s], (s+1)^2, s+2)", [[-1, 2]]),
        ("sylm(s, 1 + 2*s + 3*s^2)", [[0, 0, 1], [1, 0, 2], [0, 1, 3]]),
        ("[gcd([12 -18 27]), lcm([4 6 10]), gcd([0 0])]", [[3, 60, 0]]),
        ("[gcd([12 9], 6), lcm(4, 6)]", [[6, 3, 12]]),
        ("coeff(gcd([2*s^2 - 2, 0, 3*(s+1)^2]))", [[1, 1]]),
        ("coeff(lcm([2*(s+1)*(s-3), 5*(s-2)*(s-3)]))", [[12, 2, -8, 2]]),
        ("coeff(det(s*eye(3,3) + diag([1e6 2e6 3e6])))", [[6e18, 11e12, 6e6, 1]]),
        ("coeff(denom(det([1/s 1; 1 2/s])))", [[0, 0, 1]]),
        ("coeff(inv([2*s+1 3; 4 5*s])(1,1).den)", [[-1.2, 0.5, 1]]),
        ("clean([1 1e-12 1e-5 %inf])", [[1, 0, 1e-5, np.inf]]),
        ("coeff(clean([1e-12 + s, 1 + 1e12*s]))", [[0, 0, 1, 1e12]]),
        ("coeff(polfact(2*(s+0.1)^3), 0)", [[2, 0.1, 0.1, 0.1]]),
        ("coeff(sfact(6 + 35*z + 62*z^2 + 35*z^3 + 6*z^4))", [[6, 5, 1]]),
        ("coeff(sfact((1+z)^2))", [[1, 1]]),
        ('coeff(gtild(3 + z + 2*z^2, "d"))', [[2, 1, 3]]),
        ("coeff(numer(imag(1/(2*%i*s + 1))))", [[0, -2]]),
        ("coeff(round(1.5*s - 0.5))", [[-1, 2]]),
        ("[isreal(s), isreal(s + 0*%i), isreal(1/(s + 1e-20*%i), 1e-10)]", [[True, False, True]]),
        ("coeff(sum([s 1; 2 s]) + trace([s 1; 2 s]) + prod(diff([1 s s^2])))", [[3, 5, -2, 1]]),
    ],
)
def test_values(value, expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("statements", "zero"),
    [
        ("p = [s^3+1, s]; [r, q] = pdiv(p, 2*s^2+1);", "q*(2*s^2+1) + r - p"),
        ("b = [1 5 7 0]; [q, r] = deconv(b, [2 1]);", "conv([2 1], q) + r - b"),
        ("p = (s-0.1)*[s^2+0.3, s-0.7]; [g, U] = bezout(p(1), p(2));", "p*U - [s-0.1, 0]"),
        ("p = (s+0.3)*[s, s^2+1, s-2]; [g, U] = gcd(p);", "[p*U - [0, 0, s+0.3], det(U)^2 - 1]"),
        ("p = [12 -18 27 5]; [g, U] = gcd(p);", "[p*U - [0 0 0 1], det(U)^2 - 1]"),
        ("[g, U] = bezout(int32(4), int32(7));", "double(U) - [2 7; -1 -4]"),
        ("p = [s, s*(s+0.1), s^2-0.01]; [m, f] = lcm(p);", "p.*f - s*(s^2-0.01)"),
        ("p = [s+3, s^2+0.1]; x = diophant(p, s^4);", "p*x.' - s^4"),
        ("[n, d] = cmndred([1 s], [s+1, s^2-1]);", "[n - [s-1, s], d - s^2 + 1]"),
        (
            '[N, D] = lcmdiag([1/s, 1/(s+1); 1/s^2, 2], "row");',
            "[N D] - [s+1 s s^2+s 0; 1 2*s^2 0 s^2]",
        ),
        ("A = [s 1 2; 0.1 s^2 1; 1 %i s]; [C, d] = coffg(A);", "A*C - d*eye()"),
        ("A = [1/s, s; 2, 1/(s+1)]; [C, d] = coffg(A);", "numer(A*C - d*eye())"),
        ("A = [s 1+s; s^2 2]; [T, U] = hermit(A);", "[A*U - T, [T(2,1); det(U)^2 - 1]]"),
        (
            "A = [s; 0.3*s^2]*[1.7, s-0.1]; [Y, k, C] = colcompr(A);",
            "[k - 1; C(:,1); (A*Y - C)(:)]",
        ),
        (
            "A = [s; 0.3*s^2]*[1.7, s-0.1]; [X, k, C] = rowcompr(A);",
            "[k - 1, C(2,:), (X*A - C)(:)']",
        ),
        ('F = [z-0.5, z^2+2; 1, z]; P = F*gtild(F, "d"); W = sfact(P);', 'W*gtild(W, "d") - P'),
        ('[f, g] = factors(2*(s-3)*(s+0.5), "d");', "g*f(1)*f(2) + 6*(s-1/3)*(s+0.5)"),
        ("x = 1e3*(0:5); c = polyfit(x, 2e-6*x.^2 - 3, 2);", "(c - [2e-6 0 -3]).*[1e6 1e3 1]"),
        (
            "[r, p, k] = residue([2 0 0 1 3], conv([1 1 1], [1 4 4])); [b, a] = residue(r, p, k);",
            "[b - [2 0 0 1 3], a - [1 5 9 8 4]]",
        ),
    ],
)
def test_identities(run, value, statements, zero):
    run(statements)
    assert value(f"max(abs(coeff({zero})))") < 1e-13


@pytest.mark.parametrize(
    ("arguments", "residues", "poles"),
    [
        ("1, poly([-2 -2 -2 -1])", [-1, -1, -1, 1], [-2, -2, -2, -1]),
        ("[1 0], [1 -1.4 0.49]", [1, 0.7], [0.7, 0.7]),
        ("32, conv([1 2 5], [1 2 5])", [-1j, -2, 1j, -2], [-1 + 2j] * 2 + [-1 - 2j] * 2),
        ("1/(s^2*(s+0.1)^2)", [2000, 100, -2000, 100], [-0.1, -0.1, 0, 0]),
        ("1, poly([1e-9 1e9])", [1e-9, -1e-9], [1e9, 1e-9]),
    ],
)
def test_residues_come_in_matlabs_order(run, value, arguments, residues, poles):
    run(f"[r, p] = residue({arguments});")
    np.testing.assert_allclose(value("[r p].'"), [residues, poles], rtol=1e-13)


@pytest.mark.parametrize(
    ("ratio", "count"),
    [
        ('1/poly(-(1:5), "s")', 5),
        ("(s+3)/((s+0.1)^4*(s^2+0.3*s+1.1)^2)", 2),
        ("s^4/((s+1)*(s+2))", 3),
        ("1/((s-%i)*(s+1))", 2),
        ("[1/(s+0.1), 1/((s+0.1)^2*(s+0.7))]", 2),
    ],
)
def test_partial_fractions_add_up(run, value, ratio, count):
    run(
        f"r = {ratio}; terms = pfss(r); total = 0; for t = terms, total = total + horner(t, 1); end"
    )
    assert value("length(terms)") == count
    assert value("norm(total - horner(r, 1))") < 1e-13


def test_an_equation_without_a_solution_says_how_far_off_it_is(run, value):
    run("[x, err] = diophant([s^3, s^2], s);")
    assert value("[size(x), err]") == [[0, 0, 1]]


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ('poly([1 2], "x", "coef")', '"coeff" or "c", not "coef"'),
        ('poly(1, "1x")', "a name such as a variable could have"),
        ('poly([1 2; 3 4], "x", "c")', "must be in a vector"),
        ('poly([1 %nan; 0 1], "x")', "must be finite"),
        ("coeff(s, -1)", "0 or more"),
        ("polyint(s, %f)", "a constant must be one number"),
        ("inv_coeff([1 2 3], 1)", "2 equal blocks"),
        ("pdiv(s, 0)", "zero polynomial"),
        ("pdiv(s, z)", "one variable, not s and z"),
        ("gcd([1.5 2])", "must be whole"),
        ("residu(1, s, s^2)", "no common root"),
        ("sfact(1 + z)", "same from both ends"),
        ("sfact(1 + z + z^2)", "not positive"),
        ("factors(s + %i)", "must be real"),
        ("deconv([1 2], [0 1])", "not 0"),
        ("determ([s 1; 1 s], 1)", "degree 2"),
        ("polyfit(1:3, 1:2, 1)", "a y for each x"),
        ("ldiv(1, s, 1e12)", "over the limit"),
        ("inv(s*ones(200, 200))", "over the limit"),
        ("horner(s^2000, s^2000)", "over the limit"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)


def test_a_fit_of_far_too_high_a_degree_does_not_overflow(run, value):
    run("c = polyfit(1:3, 1:3, 3000);")
    assert value("and(isfinite(c))")

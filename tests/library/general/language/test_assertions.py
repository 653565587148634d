import pytest


@pytest.mark.parametrize(
    ("check", "holds"),
    [
        ("assert_checktrue([%t %t])", True),
        ("assert_checktrue([%t %f])", False),
        ("assert_checkfalse([%f %t])", False),
        ("assert_checkequal([1 %nan], [1 %nan])", True),
        ("assert_checkequal([1 2], [1; 2])", False),
        ("assert_checkequal(1, %t)", False),
        ("assert_checkequal(1 + %s, 1 + %z)", False),
        ("assert_checkequal(list(1, 'a'), list(1, 'a'))", True),
        ("assert_checkalmostequal(1, 1 + 1e-9)", True),
        ("assert_checkalmostequal(1, 1 + 1e-9, 1e-10)", False),
        ("assert_checkalmostequal(0, 1e-20)", False),
        ("assert_checkalmostequal(0, 1e-20, [], 1e-15)", True),
        ("assert_checkalmostequal(%inf, -%inf)", False),
        ("assert_checkalmostequal(1 + %s, 1 + 1e-12 + %s)", True),
        ("assert_checkerror('error(''a'')', 'a')", True),
        ("assert_checkerror('error(''a'')', 'b')", False),
        ("assert_checkerror('1', 'a')", False),
    ],
)
def test_a_check_stops_or_reports(value, error, check, holds):
    assert value(check) is holds
    if not holds:
        assert error(check).startswith(check.partition("(")[0])

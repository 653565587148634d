"""What a function can ask about its call, and about other functions."""

from polyrepl.errors import PolyreplError
from polyrepl.interpreter.call_stack import running_code
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.lookup import Handle, lookup_of
from polyrepl.library.arguments import Count, Real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language.failing import script_error
from polyrepl.library.general.language.handles import resolved
from polyrepl.syntax import tree
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.indices import COLON
from polyrepl.values.plain import describe
from polyrepl.values.subscripts import APPLY, as_tuple, first, read_braces, read_field


@builtin("str2func(text)", see=["func2str", "feval"])
def str2func(call: Call, text: str) -> Function:
    """What @name gives, or the function that a text such as '@(x) x + 1' defines.

    --> f = str2func('sqrt'); f(4)
    """
    nested = call.runtime.scopes.get(text)
    if not is_name(text) or (isinstance(nested, Function) and nested.name == text):
        return resolved(call, text.strip())
    names = call.runtime.visible_names()
    return lookup_of(names).handle(names, text)


def _definition(call: Call, f: Function | str) -> tree.Function:
    function = resolved(call, f)
    target = function.target if isinstance(function, Handle) else function
    if not isinstance(target, UserFunction):
        raise PolyreplError(f"the count is known only for a script's function, not {function.name}")
    return target.node


def _signed_count(names: list[str], more: str) -> int:
    return -len(names) if names[-1:] == [more] else len(names)


@builtin("nargin", "nargin(f)", see=["nargout", "narginchk"])
def nargin(call: Call, f: Function | str | None = None) -> int:
    """How many arguments the current call has, or a function takes: negative with varargin.

    --> nargin(@(x, y) x + y)
    """
    if f is None:
        return call.runtime.scopes.counts[0]
    return _signed_count(_definition(call, f).parameters, "varargin")


@builtin("nargout", "nargout(f)", see=["nargin", "nargoutchk"])
def nargout(call: Call, f: Function | str | None = None) -> int:
    """How many results the current call is asked for, or a function gives: negative if any.

    --> nargout(@(x, y) x + y)
    """
    if f is None:
        return call.runtime.scopes.counts[1]
    node = _definition(call, f)
    return _signed_count(node.outputs, "varargout") if node.name else -1


def _running_function(call: Call) -> UserFunction:
    function = call.runtime.scopes.isolated_function
    if not isinstance(function, UserFunction):
        raise PolyreplError("it can only be called in a function of MATLAB's dialect")
    return function


@builtin("nargoutchk(least, most)", see=["narginchk"])
def nargoutchk(call: Call, least: Count, most: Real) -> None:
    """Stop with an error unless the running function is asked for an allowed number of results.

    --> try, nargoutchk(0, 1), catch, disp(lasterr()), end
    """
    function, count = _running_function(call), call.runtime.scopes.counts[1]
    if not least <= count <= most:
        raise script_error(
            f"{function.name}: gives {least} to {describe(most)} results, not {count}"
        )


@builtin("message = nargchk(least, most, count)", see=["narginchk"])
def nargchk(least: Count, most: Real, count: Count, _form: str = "string") -> str:
    """A message for `error` if the count of arguments is out of bounds, and otherwise ''.

    --> nargchk(1, 2, 3)
    """
    if least <= count <= most:
        return ""
    return f"{'Not enough' if count < least else 'Too many'} input arguments."


@builtin("print_usage()", see=["narginchk"])
def print_usage(call: Call) -> None:
    """Stop with an error that shows how the running function is called.

    --> try, print_usage(), catch, disp(lasterr()), end
    """
    function = _running_function(call)
    header = function.text.partition("\n")[0].removeprefix("function").strip()
    failure = script_error(f"Invalid call to {function.name}. Correct usage is: {header}")
    failure.identifier = "Octave:invalid-fun-call"
    raise failure


def _call_site(call: Call) -> tree.Node | None:
    """The node that called the running function, unless a built-in did."""
    function = _running_function(call)
    places = running_code(call.runtime.scopes)
    next((unit for unit, _ in places if unit.function is function.node), None)
    _, node = next(places, (None, None))
    if isinstance(node, tree.Subscript) and len(node.arguments) == call.runtime.scopes.counts[0]:
        return node
    return None


@builtin("inputname(k)", see=["nargin"])
def inputname(call: Call, k: Count) -> str:
    """The name of the caller's variable that is argument k, or '' if that is an expression.

    --> try, inputname(1), catch, disp(lasterr()), end
    """
    site, scopes = _call_site(call), call.runtime.scopes
    if not 1 <= k <= scopes.counts[0]:
        raise PolyreplError(f"the call has no argument {k}", argument=1)
    argument = site.arguments[k - 1] if isinstance(site, tree.Subscript) else None
    if not isinstance(argument, tree.Name):
        return ""
    with scopes.in_caller():
        return "" if scopes.get(argument.name) is None else argument.name


@builtin("nthargout(k, f, arguments...)", see=["feval"])
def nthargout(call: Call, k: Count, f: Function | str, *arguments: Value) -> Value:
    """Result k of a call.

    --> nthargout(2, @max, [1 5 2])
    """
    if not 1 <= k <= 1000:
        raise PolyreplError(f"argument 1 must be from 1 to 1000, not {k}", argument=1)
    return as_tuple(resolved(call, f).call(arguments, k))[k - 1]


@builtin("subsref(x, steps)", see=["feval"])
def subsref(x: Value, steps: Struct) -> Value:
    """A part of a value. Each step has a `type`, '()', '{}' or '.', and its subscripts in `subs`.

    --> subsref(magic(3), struct('type', '()', 'subs', {{2, ':'}}))
    """
    if not {"type", "subs"} <= {*steps.names}:
        raise PolyreplError("argument 2 must have the fields type and subs", argument=2)
    for kind, picked in zip(steps.fields["type"].flat, steps.fields["subs"].flat, strict=True):
        kind = kind if isinstance(kind, str) else ""
        if kind == "." and isinstance(picked, str):
            x = read_field(x, picked)
        elif kind in ("()", "{}") and isinstance(picked, Cell):
            items = [COLON if type(k) is str and k == ":" else k for k in picked.items.flat]
            x = APPLY(x, *items) if kind == "()" else first(read_braces(x, items))
        else:
            raise PolyreplError(
                "a step is '()' or '{}' with a cell, or '.' with a name", argument=2
            )
    return x


@builtin("is_function_handle(x)", see=["isa"])
def is_function_handle(x: Value) -> bool:
    """Whether a value is a function.

    --> is_function_handle(@sin)
    """
    return isinstance(x, Function)

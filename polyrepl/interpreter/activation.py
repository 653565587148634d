"""The quick way into a script's function and out of it, for a call that gives each parameter.

A call puts aside the values of the names that the function may assign, and puts them back. A loop
over those names would cost more than the body of a small function does. So the steps are written
out, once for each count of parameters and names, as `dataclasses` writes an `__init__`. Only these
counts go into the text: nothing of a script's does.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from polyrepl.interpreter.signals import Resume
from polyrepl.values.base import NOTHING

# With more names than this, the general way in costs little beside the body.
MOST_NAMES = 40

_TEMPLATE = """
def make(function, runtime, body, layout, output, {keys}{captured}):
    scopes, settings, dialect = runtime.scopes, runtime.settings, function.dialect
    variables, frames = scopes.variables, scopes.frames
    get, pop = variables.get, variables.pop

    def enter(nargout, {arguments}):
        if len(frames) > runtime.limits.recursion or settings.dialect is not dialect {skipped}:
            return function.call_in_full(({arguments}), nargout, None)
        {saving}
        mark = (layout, nargout, {saved})
        try:
            frames.append(mark)
            {binding}
{running}
        except Resume as resume:
            return function.resumed(resume, nargout)
        finally:
            if frames[-1] is mark:
{restoring}
                frames.pop()
            else:
                scopes.leave()

    return enter
"""
_RUNNING = """\
            body()
            if nargout == 1 and output in variables:
                return variables[output]
            return function.results(nargout)"""
_RUNNING_DIRECTLY = "            return body()"
_RESTORING = """\
                if s{k} is None:
                    pop(k{k}, None)
                else:
                    variables[k{k}] = s{k}
"""


@cache
def entry_maker(
    parameters: int, captured: int, names: int, is_isolated: bool, gives_directly: bool
) -> Callable[..., Callable[..., Any]]:
    """The parameters are the first of the names, and those of captured values come next."""

    def each(stop: int, text: str, start: int = 0) -> str:
        return "".join(text.format(k=k) for k in range(start, stop))

    bound = parameters + captured
    taking = "s{k} = pop(k{k}, None); " if is_isolated else "s{k} = get(k{k}); "
    text = _TEMPLATE.format(
        keys=each(names, "k{k}, "),
        captured=each(bound, "a{k}, ", parameters),
        arguments=each(parameters, "a{k}, "),
        skipped=each(parameters, " or a{k} is NOTHING"),
        saving=each(bound, "s{k} = get(k{k}); ") + each(names, taking, bound),
        saved=each(names, "s{k}, "),
        binding=each(bound, "variables[k{k}] = a{k}; "),
        running=_RUNNING_DIRECTLY if gives_directly else _RUNNING,
        restoring=each(names, _RESTORING),
    )
    namespace: dict[str, Any] = {"NOTHING": NOTHING, "Resume": Resume}
    exec(compile(text, "<activation>", "exec"), namespace)
    return namespace["make"]  # type: ignore[no-any-return]

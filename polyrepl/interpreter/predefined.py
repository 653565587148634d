"""The names that are no variables: the library's, and the functions in .m files."""

from typing import Any

from polyrepl.dialect import Dialect
from polyrepl.interpreter.function_files import function_in_file
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import name_of
from polyrepl.values.base import Value


class Predefined(dict[str, Any]):
    """The compiled code's `__builtins__`: where Python looks for a name that is no variable."""

    def __init__(self, runtime: Runtime, dialect: Dialect) -> None:
        self._runtime = runtime
        self._dialect = dialect

    def __missing__(self, key: str) -> Value:
        runtime, name = self._runtime, name_of(key)
        value = runtime.library.find(name, self._dialect)
        if value is not None:
            self[key] = value
            return value
        has_files = self._dialect.function_files
        if has_files and (function := function_in_file(runtime, name)):
            return function
        raise runtime.library.unknown(name)

"""Starts the `polyrepl` command, with the savings that only a process of our own may make."""

import gc
import sys
from importlib import import_module


def main() -> int:
    gc.disable()  # importing makes many objects and no garbage
    if "regex" not in sys.modules:
        sys.modules["regex"] = None  # type: ignore[assignment]
        import_module("lark")  # which would import regex, for an option that we do not use
        del sys.modules["regex"]
    from polyrepl import cli

    gc.freeze()
    gc.enable()
    return cli.main()


if __name__ == "__main__":
    sys.exit(main())

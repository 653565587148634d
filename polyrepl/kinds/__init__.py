"""The mathematical kinds of value, a folder each. Importing a folder registers all of its kind."""

from importlib import import_module

from polyrepl.values.dispatch import LOADERS


def load_all() -> None:
    """Import every kind: for a value from a file or from Python, or for two kinds that meet."""
    from pkgutil import iter_modules

    for folder in iter_modules(__path__):
        import_module(f"{__name__}.{folder.name}")


LOADERS.append(load_all)

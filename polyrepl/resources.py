"""Where the shipped files and the user's own folders are."""

import os
import sys
from pathlib import Path


def shipped(folder: str) -> Path:
    """A top-level folder of the project: inside the package when installed from a wheel."""
    package = Path(__file__).parent
    installed = package / "data" / folder
    return installed if installed.is_dir() else package.parent / folder


def expanded(path: str | os.PathLike[str]) -> str:
    """A path as the user gave it, with a leading ~ or ~name replaced by that home folder."""
    try:
        return os.path.expanduser(path)
    except ValueError:  # no user has such a name, which opening the file will report
        return os.fspath(path)


def _user_folder(variable: str, default: str) -> Path:
    windows = os.environ.get("LOCALAPPDATA") if sys.platform == "win32" else None
    return Path(os.environ.get(variable) or windows or Path.home() / default) / "polyrepl"


def cache_folder() -> Path:
    """For files that only save time. It may not exist, and RuntimeError means there is no home."""
    return _user_folder("XDG_CACHE_HOME", ".cache")


def state_folder() -> Path:
    """For the history. It may not exist, and RuntimeError means there is no home."""
    return _user_folder("XDG_STATE_HOME", ".local/state")

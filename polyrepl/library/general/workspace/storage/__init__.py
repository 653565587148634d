"""The workspace file, as docs/workspace-format.md defines it, and the files of other programs.

Every later release must read what any release has written, so add to the format and change nothing.
"""

from polyrepl.library.general.workspace.storage import functions, values  # noqa: F401

"""Tells Jupyter how to start the kernels."""

import json
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError


def install_kernels() -> Iterator[str]:
    """Install a kernel for each dialect, for this user, and say where."""
    if not find_spec("ipykernel"):
        hint = 'pip install "polyrepl[jupyter]", or in a clone pip install ".[jupyter]"'
        raise PolyreplError("the kernels need the jupyter extra", hint=hint)
    from jupyter_client.kernelspec import KernelSpecManager

    from polyrepl.frontends.notebook.bundles import kernel_spec

    for dialect in DIALECTS.values():
        spec = kernel_spec(dialect)
        name = spec.pop("name")
        # -P keeps the notebook's folder, with whatever .py files it has, off the import path.
        command = [sys.executable, "-P", "-m", __package__, "-f", "{connection_file}"]
        command.append(f"--PolyreplKernel.dialect={dialect.name}")
        try:
            with TemporaryDirectory() as folder:
                Path(folder, "kernel.json").write_text(json.dumps(spec | {"argv": command}))
                place = KernelSpecManager().install_kernel_spec(folder, name, user=True)
        except OSError as error:
            raise PolyreplError(f"cannot install the kernel {name}: {error}") from None
        yield f"installed the kernel {name} in {place}"

"""Results, figures and the language, in the forms that a notebook stores."""

from base64 import b64encode
from typing import Any

from polyrepl import __version__
from polyrepl.dialect import SCILAB, Dialect
from polyrepl.plotting.figure import Figure, caption

Bundle = dict[str, Any]

_PIXELS_PER_POINT = 1.5  # sharp on a dense screen
_SHOWN_SCALE = 0.8


def result_bundle(text: str, formula: str | None) -> Bundle:
    bundle = {"text/plain": text.strip("\n")}
    return bundle | {"text/latex": f"$\\displaystyle {formula}$"} if formula else bundle


def figure_bundle(figure: Figure) -> tuple[Bundle, Bundle]:
    """The data and the metadata."""
    from polyrepl.plotting.picture import rendered

    image = b64encode(rendered(figure, "png", _PIXELS_PER_POINT)).decode()
    width = round(figure.size[0] * _SHOWN_SCALE)
    return {"image/png": image, "text/plain": caption(figure)}, {"image/png": {"width": width}}


def kernel_spec(dialect: Dialect) -> dict[str, str]:
    if dialect is SCILAB:
        return {"name": "polyrepl", "display_name": "polyrepl", "language": "scilab"}
    return {"name": "polyrepl-intlab", "display_name": "polyrepl (INTLAB)", "language": "matlab"}


def language_info(dialect: Dialect) -> dict[str, str]:
    # Jupyter's editor has no mode for Scilab, and Octave's takes %s for a comment. Verilog's has
    # Scilab's comments, double quotes and block keywords, and leaves a transposing ' alone.
    mode, suffix = ("verilog", ".sce") if dialect is SCILAB else ("octave", ".m")
    language = kernel_spec(dialect)["language"]
    return {
        "name": language,
        "version": __version__,
        "mimetype": f"text/x-{language}",
        "file_extension": suffix,
        "codemirror_mode": mode,
        "pygments_lexer": language,
    }

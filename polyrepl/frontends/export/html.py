"""A handout as one HTML file, which needs no network and no scripts."""

import re
from base64 import b64encode
from html import escape
from importlib.resources import files

from latex2mathml.converter import convert

from polyrepl.frontends.export.document import (
    LETTERING,
    Block,
    Document,
    Heading,
    Output,
    Paragraph,
    Printed,
)
from polyrepl.frontends.export.formulas import ROW_END, summands, width
from polyrepl.frontends.highlighting import pieces
from polyrepl.plotting.figure import Figure, caption

_LARGEST_SVG = 400_000  # bytes; a surface of many facets is smaller and quicker as pixels
_WIDEST_ON_PAPER = 72  # characters, at full size
_LEADING_MINUS = re.compile(r"= (-[0-9.a-zA-Z]*)")
_PAGE = """<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main>
{body}
</main>
</body>
</html>
"""


def written(document: Document) -> str:
    style = files(__package__).joinpath("handout.css").read_text("utf-8")
    body = "\n".join(map(_block, document.blocks))
    return _PAGE.format(title=escape(document.title), style=style, body=body)


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return f"<h{block.level}>{escape(block.text)}</h{block.level}>"
    if isinstance(block, Paragraph):
        return "<p>" + escape("\n".join(block.lines)) + "</p>"
    code = "".join(
        f'<span class="{role}">{escape(text)}</span>' if role else escape(text)
        for role, text in pieces(block.code, block.dialect)
    )
    parts = [f'<pre class="code"><code>{code}</code></pre>', *map(_output, block.outputs)]
    return "\n".join(["<section>", *filter(None, parts), "</section>"])


def _output(output: Output) -> str:
    if isinstance(output, Figure):
        return _figure(output)
    if not isinstance(output, Printed) and output.on_page:
        # Browsers break no line inside <math>, so each summand gets its own.
        first, *rest = summands(output.on_page)
        terms = (_mathml(term) for term in (first, *("{}" + term for term in rest)))
        size = " wide" * (width(output.on_page) > _WIDEST_ON_PAPER)
        return f'<div class="result{size}">{"<wbr>".join(terms)}</div>'
    kind = output.kind if isinstance(output, Printed) else "output"
    text = output.text.strip("\n")
    return f'<pre class="{kind}">{escape(text)}</pre>' if text else ""


def _mathml(formula: str) -> str:
    # latex2mathml lacks spacing after a row and `aligned`, and takes a sign for a difference.
    formula = _LEADING_MINUS.sub(r"= {\1}", ROW_END.sub(r"\\\\", formula))
    formula = formula.replace("begin{aligned}", "begin{array}{rl}").replace("{aligned}", "{array}")
    markup = convert(formula).replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
    return markup.replace('display="inline"', 'displaystyle="true"', 1)


def _figure(figure: Figure) -> str:
    from polyrepl.plotting.picture import rendered

    kind, content = "svg+xml", rendered(figure, "svg", lettering=LETTERING)
    if len(content) > _LARGEST_SVG:
        kind, content = "png", rendered(figure, "png", 2, LETTERING)
    source = f"data:image/{kind};base64,{b64encode(content).decode()}"
    return f'<figure><img alt="{escape(caption(figure))}" src="{source}"></figure>'

"""A handout as a notebook for polyrepl's kernel, with its outputs in place."""

import re
from itertools import groupby
from typing import Any

import nbformat
from nbformat import v4

from polyrepl.frontends.export import markdown
from polyrepl.frontends.export.document import Cell, Document, Output, Result
from polyrepl.frontends.notebook.bundles import (
    figure_bundle,
    kernel_spec,
    language_info,
    result_bundle,
)
from polyrepl.plotting.figure import Figure
from polyrepl.syntax.transcripts import dialect_note

# MathJax reads the rendered page, where Markdown's escapes are gone, but not across an element.
_MATH_MARKS = re.compile(r"([$\\])")


def written(document: Document) -> str:
    cells: list[Any] = []
    count, dialect = 0, document.dialect
    for is_code, blocks in groupby(document.blocks, lambda block: isinstance(block, Cell)):
        if not is_code:
            prose = (markdown.prose(b, _escaped) for b in blocks if not isinstance(b, Cell))
            cells.append(v4.new_markdown_cell("\n\n".join(prose)))
            continue
        for cell in (block for block in blocks if isinstance(block, Cell)):
            if cell.dialect is not dialect:
                dialect = cell.dialect
                cells.append(v4.new_code_cell(dialect_note(dialect)))
            count += 1
            cells.append(_code_cell(cell, count))
    for number, cell in enumerate(cells):
        cell["id"] = f"cell-{number}"  # not random, so that the same text gives the same file
    metadata = {
        "kernelspec": kernel_spec(document.dialect),
        "language_info": language_info(document.dialect),
        "title": document.title,
    }
    return f"{nbformat.writes(v4.new_notebook(cells=cells, metadata=metadata))}\n"


def _escaped(text: str) -> str:
    return "".join(
        f"<span>&#{ord(piece)};</span>" if k % 2 else markdown.escaped(piece)
        for k, piece in enumerate(_MATH_MARKS.split(text))
    )


def _code_cell(cell: Cell, count: int) -> Any:
    outputs = [_output(output, count) for output in cell.outputs]
    fails = any(output["output_type"] == "error" for output in outputs)
    metadata = {"tags": ["raises-exception"]} if fails else {}  # "Run All" goes on after it
    return v4.new_code_cell(cell.code, execution_count=count, outputs=outputs, metadata=metadata)


def _output(output: Output, count: int) -> Any:
    if isinstance(output, Figure):
        data, metadata = figure_bundle(output)
        return v4.new_output("display_data", data, metadata=metadata)
    if isinstance(output, Result):
        data = result_bundle(output.text, output.formula)
        if output.name:
            return v4.new_output("execute_result", data, execution_count=count)
        return v4.new_output("display_data", data)
    if output.kind == "error":
        lines = output.text.splitlines()
        cause = lines[0].removeprefix("error: ")
        return v4.new_output("error", ename="error", evalue=cause, traceback=lines)
    stream = "stdout" if output.kind == "output" else "stderr"
    return v4.new_output("stream", name=stream, text=output.text)

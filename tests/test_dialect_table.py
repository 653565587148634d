from pathlib import Path

from polyrepl.dialect import Dialect


def test_the_manual_has_a_row_for_each_switch_of_the_dialect():
    page = (Path(__file__).parents[1] / "docs" / "intlab.md").read_text(encoding="utf-8")
    rows = page.partition("## The dialect")[2].splitlines()
    assert [row.split("`")[1] for row in rows if row.startswith("| `")] == list(Dialect._fields[1:])

import sys

import pytest

from polyrepl import Session
from polyrepl.library.graphics.properties import PROPERTIES

PARTS = {
    "Figure": "gcf()",
    "Axes": "gca()",
    "Compound": "gca().children($)",
    "Polyline": "gca().children($).children",
    "Plot3d": "gca().children(3)",
    "Text": "gca().children(2)",
    "Label": "gca().title",
    "Legend": "gca().children(1)",
}


def test_a_copy_of_a_handle_sees_changes_and_the_figure_is_shown_again(run, value):
    run("plot(1:3); a = gca(); b = a;")
    assert "Later" in run('a.title.text = "Later";')
    assert value("b.title.text") == "Later"
    assert value("a == b") is True


def test_a_call_may_start_an_assignment(run, value):
    run("plot(1:3); gca().data_bounds(2) = 7; gce().children.thickness = 3;")
    assert value("gca().data_bounds") == [[1, 1], [7, 3]]
    assert value("gce().children.thickness") == 3


def test_children_come_newest_first(run, value):
    run('plot(1:2, [1 3; 2 4]); xstring(1, 1, "a"); a = gca();')
    run("a.children(2).children(1).foreground = 5;")
    assert value("a.children.type") == [["Text"], ["Compound"]]
    assert value("a.children(2).children(1).data") == [[1, 3], [2, 4]]
    assert value("a.children(2).children.foreground") == [[5], [2]]
    assert value("a.children(1).parent == a") is True


@pytest.mark.parametrize("kind", PARTS)
def test_every_property_takes_back_what_it_gives(kind, run, value):
    run(f'plot(1:3); surf([1 2; 3 4]); xstring(1, 1, "a"); legend("b"); h = {PARTS[kind]};')
    assert value("h.type") == kind
    names = [name for name, known in PROPERTIES[kind].items() if known.set]
    checks = (f"v = h.{n}; h.{n} = v; assert_checkequal(h.{n}, v);" for n in names)
    run("drawlater;" + "\n".join(checks))


def test_set_limits_widen_for_new_data_unless_axis_set_them(run, value):
    run("a = gca(); a.data_bounds = [0 0; 2 2]; plot([1 5], [1 1]);")
    assert value("a.data_bounds") == [[0, 0], [5, 2]]
    run("axis([0 2 0 2]); plot([1 9], [1 1]);")
    assert value("axis()") == [[0, 2, 0, 2]]


def test_matlab_names_set_the_same_things():
    session = Session("intlab")
    drawing = session.run(
        "h = plot(1:3); set(h, 'YData', [5 6 7]); y = ylim; n = get(gcf, 'Number');"
        "set(gca, 'XTick', 1:2, 'XTickLabel', {'lo', 'hi'});"
    )
    assert " lo " in drawing and " hi" in drawing
    assert (session["y"].tolist(), session["n"].item()) == ([[5, 7]], 1)


def test_new_axes_start_as_the_default_axes(run, value):
    run('d = gda(); d.x_location = "top"; a = gca(); sda(); b = newaxes();')
    assert value("[a.x_location b.x_location]") == [["top", "bottom"]]


def test_a_subplot_is_found_again(run, value):
    run("subplot(2, 1, 2); a = gca(); subplot(211); subplot(212);")
    assert value("gca() == a") is True
    assert value("a.axes_bounds") == [[0, 0.5, 1, 0.5]]


def test_figures_are_numbered_chosen_and_closed(run, value):
    run("scf(3); f = scf(); scf(1); close();")
    assert value("[winsid() gcf().figure_id]") == [[3, 4, 4]]
    run("xdel(winsid()); xdel(winsid());")
    assert value("is_handle_valid(f)") is False


def test_a_deleted_part_is_no_longer_drawn(run):
    drawing = run('plot(1:3); xstring(2, 2, "gone"); delete(gce()); xstring(1, 2, "kept")')
    assert "kept" in drawing and "gone" not in drawing


def test_drawlater_holds_a_figure_back_and_drawnow_shows_it_at_once(run):
    assert run("drawlater; plot(1:3)") == ""
    drawing = run('drawnow; disp("after")')
    assert drawing.index("└") < drawing.index("after")


def test_a_new_colour_gets_the_next_number(value):
    assert value('[color("red") color("orange") color(255, 165, 0)]') == [[5, 33, 33]]


@pytest.mark.parametrize(
    ("call", "file", "start"),
    [
        ('xs2png(0, "a")', "a.png", b"\x89PNG"),
        ('xs2pdf(gcf(), "a b.pdf")', "a b.pdf", b"%PDF"),
        ('saveas(gcf(), "é.SVG")', "é.SVG", b"<?xml"),
        ('driver("PNG"); xinit("a.png"); plot(1:3); xend()', "a.png", b"\x89PNG"),
    ],
)
def test_a_figure_is_saved(call, file, start, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(f"plot(1:3); {call}")
    assert (tmp_path / file).read_bytes().startswith(start)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_without_a_display_a_window_is_a_warning(run, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    assert "no window can be opened" in run("plot(1:3); show_window()")


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("a.thicknes = 2", 'has no property "thicknes"'),
        ('a.x_location = "left"', 'wanted "bottom" or "top"'),
        ("a.data_bounds = 1:3", "4 or 6 real numbers"),
        ('a.type = "Text"', "can only be read"),
        ("close(); sca(a)", "has been deleted"),
        ('xs2png(7, "a.png")', "not open"),
        ('saveas(gcf(), "a.doc")', "the format must be one of"),
        ('xs2png(0, "no/such/folder/a.png")', "cannot write"),
    ],
)
def test_bad_input_is_named(statement, cause, error):
    assert cause in error(f"a = gca(); {statement}")

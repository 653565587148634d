import time


def test_the_date_functions_read_the_clock(value, monkeypatch):
    sunday = time.struct_time((2024, 3, 3, 14, 5, 6, 6, 63, 0))
    monkeypatch.setattr(time, "time", lambda: 1000.25)
    monkeypatch.setattr(time, "localtime", lambda *_: sunday)
    assert value("date()") == "3-Mar-2024"
    assert value("clock()") == [[2024, 3, 3, 14, 5, 6.25]]
    assert value("getdate()") == [[2024, 3, 9, 63, 1, 3, 14, 5, 6, 250]]
    assert value('getdate("s")') == 1000


def test_toc_needs_tic(error):
    assert error("toc()") == "toc: call tic first"

def test_disp_uses_a_types_display_overload(run):
    run('function %t_p(x), mprintf("<%d>", x.n), endfunction')
    assert run('disp(tlist(["t" "n"], 3), mlist(["t" "n"], 4))') == "<3><4>"

from qecproof.provers.compiled import announce_compilation, inline


def test_compilation_is_announced_once():
    lines = []
    announce_compilation(lines.append)
    assert inline(lambda x: x + 1)(1) == 2 and inline(lambda x: x + 2)(1) == 3
    assert len(lines) == 1 and "compiling" in lines[0]

"""`lrn.table`."""

import copy
import csv
import itertools

import lrn
import pytest


def pairs(table):
    return [(answer.c1, answer.c2) for answer in table]


def test_the_papers_table_with_its_certificate(root, command, tmp_path):
    file = tmp_path / "table.json"
    table = lrn.table(range(2, 11), range(1, 81), certificate=file)
    rows = [(a.c1, a.c2, *solution) for a in table for solution in a]
    with open(root / "fixtures/paper-table.csv") as stored:
        assert sorted(rows) == sorted(tuple(map(int, row)) for row in [*csv.reader(stored)][1:])
    command("table", "--c1=2..10", "--c2=1..80", "--certificate", tmp_path / "other.json")
    assert file.read_text() == (tmp_path / "other.json").read_text()
    assert lrn.verify(file).proved == 262
    assert repr(lrn.verify(file, threads=1)) == repr(lrn.verify(file, threads=3))


@pytest.mark.parametrize("name", ["text", "json", "csv", "latex", "gp", "magma"])
def test_every_format_is_the_commands(name, command):
    table = lrn.table("1..2", [3, 4, 5, 6, 7], all_pairs=True, max_exponent=30, shard=(2, 3))
    flags = ["--c1=1..2", "--c2=3..7", "--all-pairs", "--max-exponent=30", "--shard=2/3"]
    assert table.format(name) == command("table", *flags, "--format", name).stdout


def test_a_list_is_chosen_from_as_a_range_is():
    assert pairs(lrn.table([5, 2, 4], "3..5", n=3)) == [(5, 4), (2, 3), (2, 5)]
    assert pairs(lrn.table(4, [3, 0, 7], n=3, all_pairs=True)) == [(4, 3), (4, 7)]
    assert pairs(lrn.table(iter([(4, 3), [2, 1]]), n=3)) == [(4, 3), (2, 1)]
    table = lrn.table(1, [7, 19, 15], n=3)
    assert "not 7 modulo 8" in table.notes[0] and "not 7 modulo 8" in table.format()
    assert "all-pairs" in lrn.table(4, range(1, 3)).notes[0]


def test_no_other_file_is_overwritten(tmp_path):
    file = tmp_path / "paper.tex"
    file.write_text("Theorem")
    with pytest.raises(ValueError, match="not a certificate"):
        lrn.table(2, 1, certificate=file)
    assert file.read_text() == "Theorem"


def test_a_vast_range_is_lazy_and_in_order():
    table = lrn.table(range(1, 10**6), range(1, 10**6), n=3, threads=1)
    first = pairs(itertools.islice(table, 300))
    assert first == [(1, c2) for c2 in range(1, 400) if c2 % 8 != 7][:300]


def test_a_pair_past_a_limit_is_open_and_spares_the_rest():
    refused, solved = lrn.table([(1, 10**15 + 37), (2, 1)])
    assert (refused.open[0].kind, solved.status) == ("refused", "proved")


def test_a_table_that_is_not_whole_never_passes_for_one(tmp_path):
    file = tmp_path / "table.json"
    earlier = lrn.solve(2, 1, certificate=file).certificate
    table = lrn.table(2, "1..20", certificate=file)
    next(table)
    with pytest.raises(TypeError, match="cannot be copied"):
        copy.copy(table)
    with pytest.raises(ValueError, match="not whole"):
        table.format("latex")
    table.close()
    with pytest.raises(RuntimeError, match="before its end"):
        list(table)
    assert list(tmp_path.iterdir()) == [file] and file.read_text() == earlier

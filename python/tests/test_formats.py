import io
import re
import typing

import pandas
import pytest

import causalent
from causalent._flags import ListFormat


def load(text):
    table = pandas.read_csv(io.StringIO(text))
    assert all(kind == "int64" for kind in table.dtypes)
    return table


@pytest.mark.parametrize("task, spec", [("run", "triangle"), ("run", "bell"), ("implications", "ring5")])
def test_the_csv_is_the_matrix(task, spec):
    cone = getattr(causalent, task)(spec, format="csv")
    table = load(cone.report("csv"))
    assert list(table.columns) == [f"H({','.join(names)})" for names in cone.coordinates]
    halves = [[sign * entry for entry in row] for row in cone.equality_matrix() for sign in (1, -1)]
    assert table.values.tolist() == [*cone.matrix(), *halves]


def test_a_stopped_csv_has_a_column_too_many():
    cone = causalent.run("pairs", engine="fm", timeout=1, format="csv")
    table = load(cone.report("csv"))
    assert table.columns[0].startswith("INCOMPLETE") and not table.iloc[:, 0].any()
    assert table.values[:len(cone.inequalities), 1:].tolist() == list(cone.matrix())


def test_only_the_pr_box_breaks_the_csv_of_chsh():
    table = load(causalent.polytope("bell2222").report("csv"))
    cells = [[int(pair[-1]) for pair in name[2:-1].replace("|", ",").split(",")] for name in table.columns[1:]]
    assert (table.values @ [4, *(1 for _ in cells)]).min() == 0
    assert (table.values @ [2, *(int(a ^ b == x & y) for a, b, x, y in cells)] < 0).sum() == 1


@pytest.mark.parametrize("format", ["mathematica", "align"])
def test_formats_for_papers(format, command):
    assert causalent.run("iv").report(format) == command("run", "iv", "--format", format).stdout


def test_the_type_has_every_format(command):
    formats = re.search(r"the FORMAT: (.*) \(default", command("run", "--help").stdout)[1]
    assert tuple(formats.split(", ")) == typing.get_args(ListFormat)


def test_a_comparison_in_latex():
    assert causalent.compare("iv", "iv", format="latex").report("latex").startswith("\\documentclass")

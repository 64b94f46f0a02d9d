import datetime
import doctest
import inspect
import re
from pathlib import Path

import pytest

import causalent
from causalent import _commands

COMMANDS = ["run", "prove", "compare", "implications", "check", "polytope", "bound", "project", "verify"]


@pytest.mark.parametrize("name", COMMANDS)
def test_keywords_are_the_flags(name, command):
    flags = dict(re.findall(r"(?m)^ +(?:-\w, )?--([a-z-]+) ?(\S*)", command(name, "--help").stdout))
    del flags["help"]
    parameters = inspect.signature(getattr(causalent, name)).parameters.values()
    keywords = {p.name.replace("_", "-"): p for p in parameters if p.kind is p.KEYWORD_ONLY and p.name != "data"}
    assert keywords.keys() == flags.keys()
    for flag, value in flags.items():
        assert (keywords[flag].annotation is bool) == (value == ""), flag
        if "|" in value:
            assert set(value.split("|")) <= set(re.findall(r"'(\w+)'", str(keywords[flag].annotation))), flag


def test_examples_in_the_docstrings():
    failed, tried = doctest.testmod(_commands)
    assert (failed, tried > 0) == (0, True)
    assert doctest.testmod(causalent).failed == 0


@pytest.mark.parametrize("timeout", [60, 60.5, "1m", datetime.timedelta(minutes=1)])
def test_limits(timeout):
    assert causalent.run("iv", timeout=timeout, memory=2**30, threads=1, seed=0).complete


def test_lists(document):
    assert causalent.prove("I(W;Z) <= I(X;Y)", given=["W/X/Y", "W,X/Y/Z"]).proved
    hidden = causalent.run("triangle", hide=["C"], axioms=["zhang-yeung", "ingleton"])
    assert hidden.to_dict() == document("run", "triangle", "--hide=C", "--axioms=zhang-yeung,ingleton")
    assert causalent.polytope("iv", outcomes={"Z": 3}).to_dict() == document("polytope", "iv", "--outcomes=Z=3")


def test_awkward_names_stay_names():
    names = ['dose, "mg"', "a\\b", "--help", "$(touch x)"]
    spec = {"observed": ["A", *names], "edges": [["A", name] for name in names]}
    assert causalent.run(spec, hide=names).coordinates == [["A"]]
    instrument = {"observed": [names[0], "X", "Y"], "edges": [[names[0], "X"], "X -> Y <-> X"]}
    assert causalent.polytope(instrument, outcomes={names[0]: 3}).districts[0].outcomes[names[0]] == 3
    assert not list(Path().iterdir())


@pytest.mark.parametrize("name", ["-", "--help", "-o", "-a(1).toml", "a b; touch x"])
@pytest.mark.parametrize("kind", [str, Path])
def test_a_path_that_looks_like_a_flag(name, kind, command):
    Path(name).write_text(command("show", "iv").stdout)
    assert causalent.run(kind(name)) == causalent.run("iv")
    assert causalent.bound(kind(name), "-H(U)").upper_bounds


def test_files_are_written(command):
    cone = causalent.run("iv", certificate="-", output=Path("--iv"), format="latex")
    assert Path("--iv").read_text() == cone.report("latex") == command("run", "iv", "--format=latex").stdout
    assert causalent.verify("-", list=cone.report(), complete=True).valid
    causalent.run("iv", output="iv.ineq")
    assert Path("iv.ineq").read_text() == cone.report()


@pytest.mark.parametrize("keywords, message", [
    ({"engine": "fast"}, "it takes auto, fm, hull"),
    ({"timeout": -1}, "it takes a time"),
    ({"output": ""}, "empty"),
    ({"hide": "A\0"}, "null"),
    ({"output": "missing/out"}, "missing/out"),
])
def test_a_bad_keyword(keywords, message):
    with pytest.raises(causalent.InputError, match=message):
        causalent.run("triangle", **keywords)

import json
import pickle
import typing
from fractions import Fraction
from pathlib import Path

import pytest

import causalent
from causalent.results.record import Record

BOX = "begin\n4 3 rational\n0 1 0\n1/2 -1 0\n0 0 1\n1/2 0 -1\nend\n"
TRIAL = "Z,X,Y,n\n0,0,0,800\n0,0,1,100\n0,1,0,50\n0,1,1,50\n1,0,0,100\n1,0,1,800\n1,1,0,50\n1,1,1,50\n"
LIPID = "Z,X,Y,n\n0,0,0,158\n0,0,1,14\n1,0,0,52\n1,0,1,12\n1,1,0,23\n1,1,1,78\n"
EFFECT = "P(Y=1|do(X=1)) - P(Y=1|do(X=0))"


def verification(tamper=lambda text: text, **keywords):
    causalent.run("iv", certificate="iv.json")
    return causalent.verify(tamper(Path("iv.json").read_text()) + "\n", **keywords)


# Each call, the start of its headline, and its answer.
CALLS = [
    (lambda: causalent.run("triangle"), "Triangle: 16 inequalities in 6 classes, no equalities", True),
    (lambda: causalent.run("triangle", classes=True, realise=True), "Triangle: 16 inequalities in 6", True),
    (lambda: causalent.run("bell22-quantum"), "Quantum Bell", True),
    (lambda: causalent.implications("iv"), "Instrumental variable: 1 inequality, no equalities listed", True),
    (lambda: causalent.prove("triangle", "I(A;B) + I(A;C) <= ? H(A)"), "Proved", True),
    (lambda: causalent.prove("H(A) <= ? H(B)"), "No proof", False),
    (lambda: causalent.prove("triangle", "H(A) <= H(B)", witness="w.csv"), "No proof", False),
    (lambda: causalent.compare("iv", "Z -> X -> Y", witness="w.csv"), "The cone of <b> lies strictly inside", False),
    (lambda: causalent.compare("iv", "I(Z;X,Y) <= H(X)", with_shannon=True), "iv and <b> have the same", True),
    (lambda: causalent.check("iv", TRIAL, weight="n"), "Ruled out", False),
    (lambda: causalent.check("iv", "Z -> X -> Y", LIPID, weight="n"), "The data rule out", None),
    (lambda: causalent.polytope("bell2222", classes=True), "Bell", True),
    (lambda: causalent.bound("iv", "H(U)"), "", True),
    (lambda: causalent.bound("iv", EFFECT), "8 lower bounds and 8 upper bounds", True),
    (lambda: causalent.bound("iv", EFFECT, LIPID, weight="n"), f"{EFFECT} lies between 0.3913319 and 0.779", True),
    (lambda: causalent.bound("iv", EFFECT, TRIAL, weight="n"), "No bound", False),
    (lambda: causalent.project(BOX, point=True, classes=True), "4 inequalities", True),
    (lambda: causalent.project(BOX, rays=True), "4 vertices", True),
    (verification, "The certificate has", True),
    (lambda: verification(list="H(X) >= 0\n"), "<list> does not have", False),
]


def assert_is(value, hint, plain):
    """Holds a value against its annotation, and against the JSON, none of whose fields may lack an attribute."""
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if type(None) in parts:
        assert (value is None) == (plain is None)
        return value is None or assert_is(value, parts[0], plain)
    if origin is typing.Literal:
        assert value in parts
        return
    assert isinstance(value, origin or hint)
    if isinstance(value, Record):
        hints = typing.get_type_hints(type(value))
        hidden = plain.keys() - {name.rstrip("_") for name in hints}
        assert all(hasattr(value, key) for key in hidden & {"complete", "specs"})
        assert hidden <= {"complete", "specs", "format", "version"}
        for name, field in hints.items() if "specs" not in plain else ():
            assert_is(getattr(value, name), field, plain.get(name.rstrip("_")))
        assert repr(value) and str(value)
    elif origin in (list, tuple):
        for entry, plain_entry in zip(value, plain or [], strict=True):
            assert_is(entry, parts[0], plain_entry)
    else:
        assert value == (Fraction(plain) if hint is Fraction else False if plain is None else plain)


@pytest.mark.parametrize("call, headline, answer", CALLS)
def test_a_result_is_its_json(call, headline, answer):
    result = call()
    assert_is(result, type(result), result.to_dict())
    assert str(result).startswith(headline)
    assert repr(result) == f"<{type(result).__name__} {str(result).splitlines()[0]}>"
    assert answer is None or bool(result) is answer
    assert result._repr_html_().count("<img") == len(result.pictures())
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_wrong_certificate_is_a_result():
    def without_the_last_line(text):
        certificate = json.loads(text)
        certificate["lines"].pop()
        return json.dumps(certificate)

    result = verification(without_the_last_line)
    assert (bool(result), result.valid, result.complete) == (False, False, False)
    assert result.fault in str(result)


def test_later_fields_do_no_harm():
    inequality = causalent.results.cone.Inequality({"class": 3, "later": [1]})
    assert (inequality.class_, getattr(inequality, "class"), inequality.to_dict()["later"]) == (3, 3, [1])
    assert "class_size" in dir(inequality)
    with pytest.raises(AttributeError, match="no attribute 'later'"):
        inequality.later


def test_the_matrix_is_that_of_the_ine_file(command):
    cone = causalent.run("bell")
    lines = command("run", "bell", "--format=ine").stdout.splitlines()
    rows = [[int(word) for word in line.split()[1:]] for line in lines[lines.index("begin") + 2:lines.index("end")]]
    assert cone.equality_matrix() + cone.matrix() == rows
    assert cone.equalities


def test_numpy_takes_the_matrix_exactly():
    np = pytest.importorskip("numpy")
    matrix = np.array(causalent.run("triangle").matrix())
    assert (matrix.shape, matrix.dtype) == ((16, 7), np.int64)
    assert np.array(causalent.run("triangle").equality_matrix()).shape == (0, 7)
    large = causalent.project(f"begin\n1 2 integer\n{2**63 + 1} -1\nend\n")
    assert np.array(large.matrix()).tolist() == [[2**63 + 1, -1]]


def test_numbers_are_exact():
    assert causalent.prove("I(A;B) <= ? (3 H(A))").constant == Fraction(1, 3)
    vertices = causalent.project(BOX, rays=True, keep=[1]).vertices
    assert sorted(vertex.coordinates for vertex in vertices) == [[0], [Fraction(1, 2)]]
    huge = f"begin\n1 2 integer\n1 -1{'0' * 5000}\nend\n"
    assert causalent.project(huge).matrix() == [[1, -10**5000]]
    assert causalent.project(huge, rays=True).vertices[0].coordinates == [Fraction(1, 10**5000)]


def test_reports_need_no_second_run(command, monkeypatch):
    expected = {form: command("run", "iv", "--format", form).stdout for form in ["text", "json", "ine"]}
    cone = causalent.run("iv", format="ine")
    monkeypatch.setenv("CAUSALENT_BINARY", "missing")
    assert {form: cone.report(form) for form in expected} == expected
    with pytest.raises(causalent.Error, match="could not be started"):
        cone.report("html")


def test_a_second_run_must_agree_and_writes_nothing(command):
    Path("mine.dag").write_text("A -> B")
    cone = causalent.run("mine.dag", certificate="mine.json")
    Path("mine.json").unlink()
    assert cone.report("ine") == command("run", "mine.dag", "--format=ine").stdout
    assert not Path("mine.json").exists()
    Path("mine.dag").write_text("A; B -> C")
    with pytest.raises(causalent.Error, match="another result"):
        cone.report("html")
    assert ">C<" not in cone.pictures()[0]

import collections
import itertools
from fractions import Fraction
from pathlib import Path

import pytest

import causalent

np = pytest.importorskip("numpy")
pd = pytest.importorskip("pandas")

NAMES = ["Z", "X", "Y"]
COUNTS = {(0, 0, 0): 158, (0, 0, 1): 14, (1, 0, 0): 52, (1, 0, 1): 12, (1, 1, 0): 23, (1, 1, 1): 78}
EFFECT = "P(Y=1|do(X=1)) - P(Y=1|do(X=0))"


def samples():
    return pd.DataFrame(collections.Counter(COUNTS).elements(), columns=NAMES)


Row = collections.namedtuple("Row", NAMES)


@pytest.mark.parametrize("data, keywords", [
    (samples(), {}),
    (samples().astype(bool), {}),
    (samples().astype(bool).astype("boolean"), {}),
    (samples().astype(bool).astype(object), {}),
    (samples().astype(bool).astype("category"), {}),
    (samples().astype("float32"), {}),
    (samples().astype(str), {}),
    (samples().set_index("Z"), {}),
    (samples().assign(remark='a, "b";\nc'), {}),
    (samples().set_axis([0, 1.5, 'a; "b"'], axis=1), {"columns": {"Z": 0, "X": 1.5, "Y": 'a; "b"'}}),
    (samples().rename(columns={"Z": 'a,"b"'}), {"columns": {"Z": 'a,"b"'}}),
    (samples().value_counts(), {}),
    (samples().astype(bool).value_counts(), {}),
    (samples().value_counts().to_frame(7), {"weight": 7}),
    (samples().to_csv(index=False), {}),
    (COUNTS, {"columns": NAMES}),
    ({Row(*key): np.int64(n) for key, n in COUNTS.items()}, {}),
    (dict(np.ndenumerate(np.array([[[158, 14], [0, 0]], [[52, 12], [23, 78]]]))), {"columns": NAMES}),
])
def test_each_form_gives_the_published_bounds(data, keywords):
    bound = causalent.bound("iv", EFFECT, data, **keywords)
    assert (bound.lower, bound.upper) == pytest.approx((0.3913319, 0.7792107), abs=1e-6)
    assert bound.level == 0.05


def test_a_frame_is_its_file_and_stays_as_it_was(document):
    samples().to_csv("lipid.csv", index=False)
    frame = samples().astype(bool)
    assert causalent.check("iv", frame).to_dict() == document("check", "iv", "lipid.csv")
    assert causalent.check("iv", data=Path("lipid.csv")) == causalent.check("iv", frame)
    assert frame.equals(samples().astype(bool))


@pytest.mark.parametrize("dtype", ["float64", "Int64", "boolean", "category", "string", object])
def test_missing_values(dtype):
    frame = samples().astype(dtype)
    frame.iloc[4] = None
    with pytest.raises(causalent.InputError, match="missing value") as refusal:
        causalent.check("iv", frame)
    assert (refusal.value.file, refusal.value.line) == ("<data>", 6)
    assert causalent.check("iv", frame, drop_missing=True).samples == 336
    assert causalent.check("iv", frame.value_counts(dropna=False), drop_missing=True).samples == 336


def test_labels():
    frame = samples().assign(X=lambda f: pd.cut(f.X, [-1, 0, 1]), Y=lambda f: f.Y.map({0: "#no", 1: "oui, é"}))
    assert causalent.check("iv", frame[["Y", "X", "Z"]]).samples == 337


def test_fractions_are_exact():
    def box(noise):
        return {(x, y, a, b): (1 - noise if a ^ b == x & y else noise) / 8
                for x, y, a, b in itertools.product((0, 1), repeat=4)}

    at_the_bound = causalent.check("bell22-classical", box(Fraction(1, 4)), columns=list("XYAB"))
    past_it = causalent.check("bell22-classical", box(Fraction(2499, 10000)), columns=list("XYAB"))
    assert (at_the_bound.violated, past_it.violated, past_it.samples) == (False, True, None)


def test_several_specs():
    check = causalent.check("iv", "Z -> X; Y", samples())
    assert check == causalent.check(["iv", "Z -> X; Y"], samples())
    assert [(row.spec, row.violated, row.complete) for row in check.specs] == [
        ("iv", False, True), ("<spec 2>", True, True)]
    assert check.violated and not check
    with pytest.raises(AttributeError, match="see its specs"):
        check.pairs
    assert [row.violated for row in causalent.check(["iv"], samples()).specs] == [False]


@pytest.mark.parametrize("data, keywords, message", [
    (COUNTS, {}, "columns="),
    (COUNTS, {"columns": ["Z", "X"]}, "do not match"),
    (COUNTS, {"columns": NAMES, "weight": "n"}, "weights already"),
    ({(0, 0, 0): -1}, {"columns": NAMES}, "^<counts>: the weight"),
    ({}, {}, "no counts"),
    ({"Z": [0, 1]}, {}, "DataFrame"),
    (samples(), {"columns": NAMES}, "has a header"),
    (samples().set_axis([1, "1", "Y"], axis=1), {}, "same name"),
    (samples().groupby("Z").agg(["sum", "max"]), {}, "several levels"),
    (samples().drop(columns="Y"), {}, "^<data>"),
])
def test_bad_data(data, keywords, message):
    with pytest.raises(causalent.InputError, match=message):
        causalent.check("iv", data, **keywords)


def test_an_array_may_be_samples_or_counts():
    with pytest.raises(TypeError, match="ndenumerate"):
        causalent.check("iv", np.ones((2, 2, 2)))


def test_empty_texts_are_missing_values():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"A": ["", "x", "y"] * 20, "B": ["", "y", "z"] * 20, "a wrapped\nheader": 1})
    with pytest.raises(causalent.InputError, match="missing value"):
        causalent.check("dag { A; B }", frame)
    assert causalent.check("dag { A; B }", frame, drop_missing=True).samples == 40

import pickle
from pathlib import Path

import pytest

import causalent

nx = pytest.importorskip("networkx")

EDGES = [("Z", "X"), ("X", "Y"), ("U", "X"), ("U", "Y")]
TOML = 'observed = ["Z", "X", "Y"]\nlatent = ["U"]\nedges = ["Z -> X -> Y", "U -> X, Y"]\n'


class DAG(nx.DiGraph):
    """As pgmpy's was up to release 1.0: a set of latents, and a weight of None on everything."""

    def __init__(self, ebunch, latents=()):
        super().__init__()
        self.add_edges_from(ebunch, weight=None)
        self.latents = set(latents)


class DAGWithRoles(nx.DiGraph):
    """As pgmpy's is since: the latents are a property, made of the roles of the nodes."""

    def __init__(self, ebunch, latents=()):
        super().__init__(ebunch)
        for node in latents:
            self.add_node(node, roles={"latents"})

    @property
    def latents(self):
        return {node for node, roles in self.nodes(data="roles", default=()) if "latents" in roles}


def admg():
    """pgmpy's ADMG has a bidirected edge both ways."""
    graph = nx.MultiDiGraph()
    graph.add_edges_from(EDGES[:2], type="directed")
    graph.add_edges_from([("X", "Y"), ("Y", "X")], type="bidirected")
    return graph


def marked(**attributes):
    graph = nx.DiGraph(EDGES)
    graph.add_node("U", model=object(), **attributes)
    return graph


@pytest.mark.parametrize("spec", [
    TOML,
    "Z -> X -> Y <-> X",
    "dag { Z -> X -> Y; U -> X; U -> Y; U [latent] }",
    {"observed": ["Z", "X", "Y"], "latent": {"U"}, "edges": EDGES},
    {"observed": ("Z", "X", "Y"), "latent": ["U"], "edges": nx.DiGraph(EDGES).edges, "outcomes": {"Z": 3}},
    marked(latent=True),
    marked(latent=pytest.importorskip("numpy").True_),
    marked(observed="no"),
    nx.DiGraph(EDGES, latents={"U"}),
    DAG(EDGES, latents={"U"}),
    DAGWithRoles(EDGES, latents={"U"}),
    admg(),
])
def test_each_form_is_the_instrument(spec, document):
    cone = causalent.run(spec)
    assert cone.to_dict()["inequalities"] == document("run", "iv")["inequalities"]
    assert len(cone.variables) == 4


def test_nodes_need_not_be_strings():
    cone = causalent.run(nx.DiGraph([(0, 1), (1, (2, 3))], name="Chain"), hide=[1])
    assert cone.coordinates == [["0"], ["(2, 3)"], ["0", "(2, 3)"]]
    assert cone.name.startswith("Chain")


def test_notes_reach_the_user(capsys):
    cone = causalent.run(nx.DiGraph(EDGES))
    assert "all are taken as observed" in cone.notes[0]
    assert capsys.readouterr().err == f"causalent: {cone.notes[0]}\n"
    assert causalent.run(nx.DiGraph(EDGES), quiet=True).notes == cone.notes
    assert capsys.readouterr().err == ""


def partly_directed():
    graph = DAG([("A", "B"), ("B", "A")])
    graph.undirected_edges = {("A", "B")}
    return graph


@pytest.mark.parametrize("spec, message", [
    (nx.Graph(EDGES), "undirected"),
    (partly_directed(), "undirected"),
    (nx.DiGraph([("A", "B"), ("B", "A")]), "cycle"),
    (nx.DiGraph([(1, "1")]), "no other has"),
    (DAG(EDGES, latents={"V"}), '"V" is not'),
    ({"observed": ["A"], "edgse": []}, "^<spec>: .*edges"),
    ({"observed": [object()]}, "no object"),
    ("triangel", "did you mean triangle"),
    (Path("triangle"), "no such file"),
    ("a->b.toml", "no such file"),
    ("", "empty"),
])
def test_a_bad_spec(spec, message):
    with pytest.raises(causalent.InputError, match=message):
        causalent.run(spec)


def test_an_error_has_its_place(command):
    text = TOML.replace("U -> X", "V -> X")
    Path("a:1.toml").write_text(text)
    with pytest.raises(causalent.InputError) as in_file:
        causalent.run("a:1.toml")
    with pytest.raises(causalent.InputError) as in_text:
        causalent.run(text)
    error = pickle.loads(pickle.dumps(in_file.value))
    assert f"causalent: {error}\n" == command("run", "a:1.toml").stderr
    assert (error.file, error.line) == ("a:1.toml", 3)
    assert str(in_text.value) == f"<spec>:3: {error.cause}"


def test_sides_get_names_of_their_own():
    comparison = causalent.compare(nx.DiGraph(EDGES, name="g"), marked(latent=True), hide="U")
    assert (comparison.a, comparison.b, comparison.relation) == ("<g>", "<b>", "equal")
    twins = [{"name": "g", "observed": ["A", "B"], "edges": edges} for edges in ([], ["A -> B"])]
    comparison = causalent.compare(*twins)
    assert (comparison.a, comparison.b, comparison.relation) == ("<g>", "<g 2>", "subset")


def test_another_type():
    with pytest.raises(TypeError, match="not list"):
        causalent.run(EDGES)

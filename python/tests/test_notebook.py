import base64
import html.parser
from pathlib import Path
from xml.etree import ElementTree

import pytest

import causalent


class Page(html.parser.HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes, self.runs, self.pictures = set(), set(), [], []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes |= dict(attributes).keys()
        if tag == "img":
            self.pictures.append(ElementTree.fromstring(base64.b64decode(dict(attributes)["src"].partition(",")[2])))

    def handle_data(self, data):
        self.runs.append(data)


def test_names_stay_text():
    names = ["<script>alert(1)</script>", "$x$", '\\(y\\) "&amp;']
    spec = {"name": "<b>$a$", "observed": names, "latent": ["U"],
            "edges": [names[:2], names[1:], ["U", names[1]], ["U", names[2]]]}
    counts = {(0, 0, 0): 900, (0, 1, 1): 100, (1, 0, 1): 900, (1, 1, 0): 100}
    for result in [causalent.run(spec), causalent.polytope(spec), causalent.check(spec, counts, columns=names),
                   causalent.compare(spec, {"observed": names, "edges": []})]:
        page = Page(result._repr_html_())
        assert page.tags <= {"div", "span", "i", "sub", "img"}
        assert page.attributes <= {"style", "class", "src", "alt"}
        assert names[0] in "".join(page.runs) and names[1] in "".join(page.runs)
        assert all(len(run) == 1 for run in page.runs if "$" in run or "\\" in run)
        assert {title.text for title in page.pictures[0].findall(".//{*}title")} == {*names, "U"}


def test_causal_lines_come_first_and_long_lists_are_cut():
    cone = causalent.run("ring7")
    text = "".join(Page(cone._repr_html_()).runs)
    classes = {q.class_ for q in cone.inequalities if q.kind == "causal"}
    assert text.index("causal structure") < text.index("Equalities") < text.index("Shannon inequalities")
    assert f"and {len(classes) - 12} more" in text
    assert len(str(cone).splitlines()) < 50


def test_the_picture_is_of_the_spec_as_it_was_taken():
    [picture] = causalent.run("triangle", latents="quantum").pictures()
    assert picture.count('class="quantum"') == 3


def test_compared_graphs_have_their_nodes_in_the_same_places():
    comparison = causalent.compare("iv", "Z -> Y -> X; U -> X; U -> Z; U [latent]")
    pictures = map(ElementTree.fromstring, comparison.pictures())
    a, b = ({g[0].text: (g[1].get("cx"), g[1].get("cy")) for g in svg.findall("{*}g")} for svg in pictures)
    assert a == b and len(a) == 4


def execute(notebook):
    nbclient = pytest.importorskip("nbclient")
    with pytest.MonkeyPatch.context() as patch:
        # The kernel may be the system's Python, and not that of this environment.
        patch.setenv("PYTHONPATH", str(Path(causalent.__file__).parents[1]))
        nbclient.NotebookClient(notebook, kernel_name="python3", timeout=120).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_example():
    notebook = pytest.importorskip("nbformat").read(Path(__file__).parents[1] / "example.ipynb", as_version=4)
    outputs = execute(notebook)
    text = "".join("".join(Page(output.get("data", {}).get("text/html", "")).runs) for output in outputs)
    for finding in ["strictly inside", "Ruled out", "lies between 0.3913319 and 0.7792107"]:
        assert finding in text


def test_progress_and_an_interrupt_in_a_kernel():
    v4 = pytest.importorskip("nbformat").v4
    # The cell interrupts its process group at the first bar, as Jupyter's stop button does.
    code = """
import causalent, os, signal
publisher = get_ipython().display_pub
publish, bars = publisher.publish, []
def watch(data, **keywords):
    publish(data, **keywords)
    bars.append(data["text/plain"])
    if len(bars) == 2:
        assert os.getpgid(0) == os.getpid()
        os.killpg(0, signal.SIGINT)
publisher.publish = watch
cone = causalent.run("pairs", engine="fm", prune="lp", literal=True, threads=1)
assert "% |" in bars[0] and bars[-1] == "", bars
cone
"""
    outputs = execute(v4.new_notebook(cells=[v4.new_code_cell(code)]))
    assert outputs[-1]["data"]["text/plain"].startswith("<Cone INCOMPLETE")

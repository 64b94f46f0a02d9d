"""A function for each command. The keywords are its flags, and None leaves the command's default."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Literal, cast

from ._call import Call, new_call
from ._data import Columns, Data, Table, table
from ._errors import InputError
from ._flags import Duration, Engine, Latents, ListFormat, Names, Notation, Order, Outcomes, Prune, Size, Solver
from ._inputs import Input, Path, Spec, file_input, spec_input
from .results.bound import Bound
from .results.check import Check
from .results.comparison import Comparison
from .results.cone import Cone
from .results.polytope import Polytope
from .results.projection import Projection
from .results.proof import Verdict
from .results.verification import Verification

_POSITIONAL = {"spec", "more", "a", "b", "relation", "quantity", "data", "file"}


def _call(command: str, parameters: Mapping[str, object], *inputs: Input, **changed: object) -> Call:
    """`parameters` are a function's locals, before it has any of its own."""
    keywords = {name: value for name, value in parameters.items() if name not in _POSITIONAL}
    return new_call(command, inputs, keywords | changed)


def _call_on(data: Table, command: str, parameters: Mapping[str, object], *inputs: Input) -> Call:
    return _call(command, parameters, *inputs, data.input, weight=data.weight, columns=data.columns)


def _formula(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a relation or a quantity is a string, such as the text of a line, not {type(text).__name__}")
    return text


def run(
    spec: Spec,
    *,
    classes: bool = False,
    notation: Notation | None = None,
    rays: bool = False,
    realise: bool = False,
    search_time: Duration | None = None,
    hide: Names | None = None,
    latents: Latents | None = None,
    axioms: Names | None = None,
    literal: bool = False,
    engine: Engine | None = None,
    threads: int | None = None,
    order: Order | None = None,
    prune: Prune | None = None,
    lp: Solver | None = None,
    depth: int | None = None,
    epoch: int | None = None,
    seed: int | None = None,
    certificate: Path | None = None,
    checkpoint: Path | None = None,
    save_order: Path | None = None,
    replay: Path | None = None,
    stats: Path | None = None,
    plot: Path | None = None,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: ListFormat | None = None,
    output: Path | None = None,
) -> Cone:
    """Computes the entropic inequalities of a structure.

    >>> run("X -> Z -> Y <-> Z").inequalities[-1].informations
    'I(X;Z,Y) <= H(Z)'
    """
    return Cone(_call("run", locals(), spec_input(spec)))


def implications(
    spec: Spec,
    *,
    up_to: int | None = None,
    notation: Notation | None = None,
    hide: Names | None = None,
    threads: int | None = None,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: ListFormat | None = None,
    output: Path | None = None,
) -> Cone:
    """Lists what a graph of any size implies. Every line is valid, but the list is never `complete`."""
    return Cone(_call("implications", locals(), spec_input(spec)))


def prove(
    spec: Spec | None = None,
    relation: str | None = None,
    *,
    given: Names | None = None,
    witness: Path | None = None,
    search_time: Duration | None = None,
    hide: Names | None = None,
    latents: Latents | None = None,
    axioms: Names | None = None,
    literal: bool = False,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: Literal["text", "json", "latex"] | None = None,
    output: Path | None = None,
) -> Verdict:
    """Proves one relation, or finds the best constant for its ?. With no spec, the variables are those that it names.

    >>> prove("I(X;Z) <= I(X;Y)", given="X/Y/Z").proved
    True
    """
    if spec is None or relation is None:
        return Verdict(_call("prove", locals(), _formula(relation if spec is None else spec)))
    return Verdict(_call("prove", locals(), spec_input(spec), _formula(relation)))


def compare(
    a: Spec,
    b: Spec | None = None,
    *,
    relabel: bool = False,
    symmetric: bool = False,
    with_shannon: bool = False,
    witness: Path | None = None,
    search_time: Duration | None = None,
    hide: Names | None = None,
    latents: Latents | Literal["classical,quantum", "quantum,classical"] | tuple[Latents, Latents] | None = None,
    axioms: Names | None = None,
    literal: bool = False,
    engine: Engine | None = None,
    threads: int | None = None,
    order: Order | None = None,
    prune: Prune | None = None,
    lp: Solver | None = None,
    depth: int | None = None,
    epoch: int | None = None,
    seed: int | None = None,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: Literal["text", "json", "latex", "html"] | None = None,
    output: Path | None = None,
) -> Comparison:
    """Compares two cones. Each side is a spec, a list of relations or a certificate. With two `latents`, one will do.

    >>> compare("triangle", latents=("classical", "quantum")).relation
    'subset'
    """
    if b is None:
        return Comparison(_call("compare", locals(), spec_input(a)))
    return Comparison(_call("compare", locals(), spec_input(a, "a"), spec_input(b, "b")))


def check(
    spec: Spec | Sequence[Spec],
    *more: Spec | Data,
    data: Data | None = None,
    weight: Hashable | None = None,
    columns: Columns | None = None,
    probabilities: bool = False,
    exact: bool = False,
    drop_missing: bool = False,
    bins: int | None = None,
    level: float | None = None,
    seed: int | None = None,
    tests: Names | None = None,
    lines: Literal["auto", "cone", "implications"] | None = None,
    hide: Names | None = None,
    latents: Latents | None = None,
    axioms: Names | None = None,
    literal: bool = False,
    engine: Engine | None = None,
    threads: int | None = None,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: Literal["text", "json", "html"] | None = None,
    output: Path | None = None,
) -> Check:
    """Sees whether data rule a structure out: check(spec, data). Several specs, or a list of them, may come first.

    >>> counts = {(0, 0, 0): 90, (0, 1, 1): 10, (1, 0, 1): 90, (1, 1, 0): 10}
    >>> check("iv", counts, columns=["Z", "X", "Y"]).violated
    True
    """
    parameters = dict(locals())
    if data is None:
        if not more:
            raise TypeError("check takes a spec and data")
        more, data = more[:-1], cast(Data, more[-1])
    specs = [*spec] if isinstance(spec, Sequence) and not isinstance(spec, str) else [spec]
    specs += cast(Sequence[Spec], more)
    if not specs:
        raise InputError("there is no spec to check")
    inputs = [spec_input(each, f"spec {k}" if len(specs) > 1 else "spec") for k, each in enumerate(specs, 1)]
    return Check(_call_on(table(data, weight, columns), "check", parameters, *inputs))


def polytope(
    spec: Spec,
    *,
    outcomes: Outcomes | None = None,
    classes: bool = False,
    hide: Names | None = None,
    latents: Latents | None = None,
    engine: Engine | None = None,
    threads: int | None = None,
    order: Order | None = None,
    prune: Prune | None = None,
    lp: Solver | None = None,
    depth: int | None = None,
    epoch: int | None = None,
    seed: int | None = None,
    certificate: Path | None = None,
    checkpoint: Path | None = None,
    save_order: Path | None = None,
    replay: Path | None = None,
    stats: Path | None = None,
    plot: Path | None = None,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: ListFormat | None = None,
    output: Path | None = None,
) -> Polytope:
    """Computes the equalities and inequalities among probabilities, such as Bell's and Pearl's.

    >>> polytope("iv", outcomes={"Z": 2}).districts[-1].facets
    12
    """
    return Polytope(_call("polytope", locals(), spec_input(spec)))


def bound(
    spec: Spec,
    quantity: str,
    data: Data | None = None,
    *,
    outcomes: Outcomes | None = None,
    weight: Hashable | None = None,
    columns: Columns | None = None,
    probabilities: bool = False,
    exact: bool = False,
    drop_missing: bool = False,
    bins: int | None = None,
    level: float | None = None,
    seed: int | None = None,
    hide: Names | None = None,
    latents: Latents | None = None,
    axioms: Names | None = None,
    literal: bool = False,
    engine: Engine | None = None,
    threads: int | None = None,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: Literal["text", "json"] | None = None,
    output: Path | None = None,
) -> Bound:
    """Bounds a causal effect, or an entropy of latent nodes: by formulas, or with data by numbers.

    >>> len(bound("iv", "P(Y=1|do(X=1)) - P(Y=1|do(X=0))").lower_bounds)
    8
    """
    if data is None:
        return Bound(_call("bound", locals(), spec_input(spec), _formula(quantity)))
    return Bound(_call_on(table(data, weight, columns), "bound", locals(), spec_input(spec), _formula(quantity)))


def project(
    file: Path,
    *,
    keep: Iterable[int] | None = None,
    eliminate: Iterable[int] | None = None,
    point: bool = False,
    rays: bool = False,
    classes: bool = False,
    bounds: bool = False,
    engine: Engine | None = None,
    threads: int | None = None,
    order: Order | None = None,
    prune: Prune | None = None,
    lp: Solver | None = None,
    depth: int | None = None,
    epoch: int | None = None,
    seed: int | None = None,
    certificate: Path | None = None,
    checkpoint: Path | None = None,
    save_order: Path | None = None,
    replay: Path | None = None,
    stats: Path | None = None,
    plot: Path | None = None,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: Literal["ine", "ieq", "text", "json"] | None = None,
    output: Path | None = None,
) -> Projection:
    """Projects a polyhedron: the path or the text of an .ine, .ext, .ieq, .poi or .vlp file. Variables count from 1."""
    return Projection(_call("project", locals(), file_input(file, "polyhedron")))


def verify(
    file: Path,
    *,
    list: Path | None = None,
    complete: bool = False,
    timeout: Duration | None = None,
    memory: Size | None = None,
    quiet: bool = False,
    format: Literal["text", "json"] | None = None,
    output: Path | None = None,
) -> Verification:
    """Checks a certificate, in integers and with none of the engines' code. It and the `list` are paths or texts."""
    return Verification(_call("verify", locals(), file_input(file, "certificate"),
                              list=None if list is None else file_input(list, "list")))

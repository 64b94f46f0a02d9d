"""Exact constraints of causal structures.

Each function runs the command of the same name, which comes with this package, and takes its flags as keywords:

>>> import causalent
>>> cone = causalent.run("triangle")
>>> len(cone.inequalities)
16
"""

from ._commands import bound, check, compare, implications, polytope, project, prove, run, verify
from ._data import Data
from ._errors import Error, InputError, StoppedError
from ._inputs import Spec
from .results.bound import Bound
from .results.check import Check
from .results.comparison import Comparison
from .results.cone import Cone
from .results.polytope import Polytope
from .results.projection import Projection
from .results.proof import Verdict
from .results.result import Result
from .results.verification import Verification

__all__ = [
    "run", "prove", "compare", "implications", "check", "polytope", "bound", "project", "verify",
    "Spec", "Data",
    "Result", "Cone", "Verdict", "Comparison", "Check", "Polytope", "Bound", "Projection", "Verification",
    "Error", "InputError", "StoppedError",
]

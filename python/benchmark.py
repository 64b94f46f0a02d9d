"""Times each call beside the command that it runs, and prints a table of docs/internals/performance.md.

It takes the package beside it, and the command that CAUSALENT_BINARY names: go run ./tools/benchmark python
"""

import functools
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

import causalent
from causalent._binary import find_binary

_EFFECT = "P(Y=1|do(X=1)) - P(Y=1|do(X=0))"
_LINE = "I(A;B) + I(A;C) <= H(A)"

# Each has the command's arguments, and the same call.
_CASES: list[tuple[list[str], Callable[[], causalent.Result]]] = [
    (["run", "triangle"], lambda: causalent.run("triangle")),
    (["prove", "triangle", _LINE], lambda: causalent.prove("triangle", _LINE)),
    (["bound", "iv", _EFFECT], lambda: causalent.bound("iv", _EFFECT)),
    (["compare", "triangle", "triangle-quantum"], lambda: causalent.compare("triangle", "triangle-quantum")),
    (["run", "ring5"], lambda: causalent.run("ring5")),
    (["polytope", "bell3322"], lambda: causalent.polytope("bell3322")),
    (["polytope", "bell2222", "--outcomes=X=4,Y=3"], lambda: causalent.polytope("bell2222", outcomes="X=4,Y=3")),
]


def _milliseconds(action: Callable[[], object]) -> float:
    begun = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - begun)


def _capture(*command: str) -> None:
    done = subprocess.run(command, capture_output=True)
    if done.returncode not in (0, 1):  # 1 is the answer no
        sys.exit(done.stderr.decode())


def _least(runs: int, *actions: Callable[[], object]) -> list[float]:
    """Takes the actions in turn, so that a change in the machine's load falls on all."""
    rounds = [[_milliseconds(action) for action in actions] for _ in range(runs)]
    return [min(times) for times in zip(*rounds)]


def main(runs: int) -> None:
    print("| task | JSON, kB | command, ms | call, ms | difference | first attribute, ms |\n" + "|---" * 6 + "|")
    for arguments, call in _CASES:
        command = functools.partial(_capture, find_binary(), *arguments, "--format=json")
        alone, called = _least(runs, command, call)
        results = [call() for _ in range(3)]
        reading = statistics.median(_milliseconds(result.to_dict) for result in results)
        size = len(results[0].report("json")) / 1000
        task = " ".join(word for word in arguments if " " not in word)
        print(f"| `{task}` | {size:.0f} | {alone:.0f} | {called:.0f} | {round(called - alone)} | "
              f"{reading:.1f} |", flush=True)

    os.chdir(os.path.dirname(os.path.abspath(__file__)))
    python = functools.partial(_capture, sys.executable, "-c")
    bare, importing = _least(runs, lambda: python("pass"), lambda: python("import causalent"))
    print(f"\n`import causalent` takes {importing - bare:.0f} ms in Python {sys.version.split()[0]}.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5)

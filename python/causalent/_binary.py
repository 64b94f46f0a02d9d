"""Finding the command that was installed with this package. One on the path may be of another release."""

import csv
import functools
import os
import sys
from collections.abc import Iterator

from ._errors import Error

_NAME = "causalent.exe" if sys.platform == "win32" else "causalent"


def find_binary() -> str:
    return os.environ.get("CAUSALENT_BINARY") or _installed()


@functools.cache
def _installed() -> str:
    site = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    for path in _candidates(site):
        if os.path.isfile(path):
            return path
    raise Error(f"the command {_NAME} was not installed with the package in {site}; "
                "install the wheel again, or set CAUSALENT_BINARY to the command's path")


def _candidates(site: str) -> Iterator[str]:
    # pip install --target moves the scripts here after it has written the record.
    yield os.path.join(site, "bin", _NAME)
    yield os.path.join(site, "Scripts", _NAME)

    # In every other scheme, the installer has recorded where it put them.
    for name in os.listdir(site):
        record = os.path.join(site, name, "RECORD")
        if name.startswith("causalent-") and os.path.isfile(record):
            with open(record, encoding="utf-8", newline="") as file:
                paths = [row[0] for row in csv.reader(file) if row]
            yield from (os.path.normpath(os.path.join(site, path)) for path in paths if os.path.basename(path) == _NAME)

    # A system's packages may have no record. The prefix is above lib/python3.X/site-packages.
    yield os.path.normpath(os.path.join(site, "..", "..", "..", "bin", _NAME))

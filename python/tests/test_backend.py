import base64
import csv
import hashlib
import importlib.metadata
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parents[1] / "backend"))

import causalent_build  # noqa: E402


@pytest.mark.parametrize("release, version", [
    ("v1.2.0", "1.2.0"),
    ("v1.2.0-rc.1", "1.2.0rc1"),
    ("1.02-Beta", "1.2b0"),
    ("v0.0.0-ci", "0.0.0.dev0+ci"),
    ("v1.0.0+3.gabc", "1.0.0+3.gabc"),
    ("0.0.0.dev412+gabc", "0.0.0.dev412+gabc"),
    ("v1.0.0-nightly.007+x", "1.0.0.dev0+nightly.7.x"),
    ("nightly", "0.dev0+nightly"),
    ("735523a", "0.dev0+735523a"),
    ("1234abc", "0.dev0+1234abc"),
])
def test_versions(release, version):
    assert causalent_build.pep440(release) == version
    assert causalent_build.pep440(version) == version
    assert str(pytest.importorskip("packaging.version").Version(version)) == version


def test_the_installed_wheel():
    try:
        installed = importlib.metadata.distribution("causalent")
    except importlib.metadata.PackageNotFoundError:
        pytest.skip("the package runs from its sources")
    assert not installed.requires
    hashes = {row[0]: row[1] for row in csv.reader(installed.read_text("RECORD").splitlines()) if row[1]}
    assert "causalent/py.typed" in hashes
    for name, digest in hashes.items():
        found = hashlib.sha256(installed.locate_file(name).read_bytes()).digest()
        assert digest == "sha256=" + base64.urlsafe_b64encode(found).decode().rstrip("=")
    licences = installed.read_text("licenses/THIRD-PARTY.txt")
    assert "==== Go ====" in licences and "==== github.com/spf13/cobra ====" in licences

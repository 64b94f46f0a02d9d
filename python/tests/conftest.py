import json
import subprocess

import pytest

from causalent._binary import find_binary


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """The command as a user types it, which is the oracle of these tests."""
    def run(*arguments):
        return subprocess.run([find_binary(), *arguments], capture_output=True, encoding="utf-8")
    return run


@pytest.fixture
def document(command):
    return lambda *arguments: json.loads(command(*arguments, "--format=json").stdout)

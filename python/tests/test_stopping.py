"""A signal is sent only once the terminal shows that its time has come."""

import os
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import causalent
from causalent._binary import find_binary

pty = pytest.importorskip("pty")

# This would take hours.
ENDLESS = 'causalent.run("pairs", engine="fm", prune="lp", literal=True, threads=1)'


def test_a_stopped_run_is_a_result(capsys):
    cone = causalent.run("pairs", engine="fm", prune="lp", literal=True, threads=1, timeout=1)
    assert (cone.complete, cone.constrained) == (False, None)
    assert cone.matrix() and cone.stopped in capsys.readouterr().err
    assert "INCOMPLETE" in repr(cone) and "INCOMPLETE" in cone._repr_html_()
    assert cone.report().startswith("# INCOMPLETE") and "INCOMPLETE" in cone.report("latex")
    with pytest.raises(causalent.Error, match="stopped run"):
        cone.report("ine")


def test_no_answer_is_not_no():
    comparison = causalent.compare("pairs", "pairs", timeout=0.01)
    assert not comparison.complete and "INCOMPLETE" in str(comparison)
    for use in [bool, lambda c: c.relation, lambda c: c.only_a, lambda c: c.report()]:
        with pytest.raises(causalent.StoppedError):
            use(comparison)


class Session:
    """Python with its standard error on a terminal, in a process group of its own."""

    def __init__(self, code):
        self.screen, terminal = pty.openpty()
        start = "import causalent, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
        self.python = subprocess.Popen([sys.executable, "-c", start + code],
                                       stdout=subprocess.PIPE, stderr=terminal, text=True, start_new_session=True)
        os.close(terminal)

    def wait_for(self, text):
        shown = b""
        while text not in shown:
            assert select.select([self.screen], [], [], 60)[0], shown
            shown += os.read(self.screen, 1000)

    def is_alone(self):
        """Says whether no live process is left in the group."""
        for stat in Path("/proc").glob("[0-9]*/stat"):
            try:
                state, _, group = stat.read_text().rpartition(")")[2].split()[:3]
            except OSError:
                continue
            if int(group) == self.python.pid and state != "Z":
                return False
        return True


@pytest.fixture
def start():
    sessions = []

    def start(code):
        sessions.append(Session(code))
        return sessions[-1]

    yield start
    for session in sessions:
        if not session.is_alone():
            os.killpg(session.python.pid, signal.SIGKILL)
        session.python.communicate()
        os.close(session.screen)


# A terminal signals the whole group. A kernel on Windows, or an editor, interrupts Python alone.
@pytest.mark.parametrize("send", [os.killpg, os.kill])
def test_an_interrupt_keeps_what_is_proved(send, start):
    session = start(f"cone = {ENDLESS}; print(cone.complete, cone.stopped, len(cone.inequalities) > 0)")
    session.wait_for(b"% |")
    send(session.python.pid, signal.SIGINT)
    assert session.python.communicate(timeout=60)[0] == "False interrupted True\n"
    assert session.is_alone()


def fake_command(monkeypatch, script):
    Path("fake").write_text(f"#!{sys.executable}\nimport os, sys, time\n{script}")
    Path("fake").chmod(0o755)
    monkeypatch.setenv("CAUSALENT_BINARY", os.path.abspath("fake"))


def test_a_second_interrupt_kills(start, monkeypatch):
    fake_command(monkeypatch, """
for text in ["begun", "deaf"]:
    sys.stdin.readline()
    print('{"kind":"note","text":"%s"}' % text, file=sys.stderr, flush=True)
time.sleep(1000)
""")
    session = start(ENDLESS)
    for text in [b"begun", b"deaf"]:
        session.wait_for(text)
        os.kill(session.python.pid, signal.SIGINT)
    session.wait_for(b"KeyboardInterrupt")
    session.python.wait(timeout=60)
    assert session.is_alone()


def test_an_interrupt_with_nothing_to_keep_is_raised(start):
    session = start(ENDLESS.replace('run("pairs"', 'compare("pairs", "pairs"'))
    session.wait_for(b"% |")
    os.kill(session.python.pid, signal.SIGINT)
    session.wait_for(b"KeyboardInterrupt")


def test_no_child_outlives_python(start):
    session = start(ENDLESS)
    session.wait_for(b"% |")
    assert not session.is_alone()
    session.python.kill()
    deadline = time.monotonic() + 60
    while not session.is_alone():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("script, message", [
    ("print('panic: boom', file=sys.stderr); sys.exit(2)", "exit code 2\npanic: boom"),
    ("os.kill(os.getpid(), 9)", "killed by signal 9"),
])
def test_a_crash_is_no_bad_input(script, message, monkeypatch):
    fake_command(monkeypatch, script)
    with pytest.raises(causalent.Error, match=message) as failure:
        causalent.check("iv", "Z,X,Y\n" + "0,0,0\n" * 100000)
    assert not isinstance(failure.value, causalent.InputError)


def test_the_module_is_the_command():
    outputs = [subprocess.run([*start, "prove", "H(A) <= H(B)"], capture_output=True)
               for start in ([find_binary()], [sys.executable, "-m", "causalent"])]
    assert [(done.returncode, done.stdout) for done in outputs] == [(1, outputs[0].stdout)] * 2

"""Running the command as a child process. cmd/causalent/parent.go is the other end, and describes the link."""

import contextlib
import json
import os
import queue
import subprocess
import threading
import time
from typing import IO, TypedDict, cast

from ._binary import find_binary
from ._call import Call
from ._errors import Error, InputError
from ._inputs import Held
from ._progress import Progress, progress_for

_EXIT_DONE, _EXIT_NO, _EXIT_STOPPED = 0, 1, 3

# On Windows only a wait with a limit can be interrupted.
_POLL_SECONDS = 0.1

# A call that has ended within this time is cheap to repeat, so an interrupt goes to the loop around it.
_BRIEF_SECONDS = 1.0

# On Windows, a kernel has no console, and the command must not open one.
_NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class _Event(TypedDict, total=False):
    kind: str
    text: str
    format: str
    done: int
    total: int
    file: str
    line: int
    cause: str


class Outcome:
    """All that the command has said."""

    def __init__(self) -> None:
        self.json = b""
        self.yes = True
        self.stopped: str | None = None
        self.notes: list[str] = []
        self.specs: list[str] = []
        self.reports: dict[str, str] = {}


def perform(call: Call) -> Outcome:
    """Runs a call to its end. The first interrupt stops it, and the second kills it."""
    begun = time.monotonic()
    interrupt = None
    with contextlib.closing(progress_for(call.quiet)) as progress, contextlib.closing(_Child(call, progress)) as child:
        try:
            child.follow()
        except KeyboardInterrupt as first:
            interrupt = first
            child.stop()
            child.follow()

    outcome = child.outcome
    if interrupt is not None:
        brief = time.monotonic() - begun < _BRIEF_SECONDS
        if not outcome.json or brief and outcome.stopped is None:
            raise interrupt
    child.raise_any_fault()
    return outcome


def draw(*specs: str) -> list[str]:
    """Returns the graph of one spec as SVG, or those of two with their nodes in the same places."""
    held = {f"<{k}>": Held("spec", spec.encode()) for k, spec in enumerate(specs)}
    return cast(list[str], json.loads(perform(Call("draw", [], list(held), held, os.curdir, quiet=True)).json))


class _Child:
    """The process, with a thread for each pipe. So an interrupt, which comes to the calling thread, loses no byte."""

    def __init__(self, call: Call, progress: Progress) -> None:
        self.outcome = Outcome()
        self._call = call
        self._progress = progress
        self._refusal: _Event | None = None
        self._failure: list[str] = []
        self._events: list[_Event] = []
        self._followed = 0
        self._wakings: queue.SimpleQueue[None] = queue.SimpleQueue()
        self._stopping = threading.Event()
        self._silent = False

        binary, pipe = find_binary(), subprocess.PIPE
        try:
            self._process = subprocess.Popen([binary, "--for-parent", *call.words()], cwd=call.folder,
                                             stdin=pipe, stdout=pipe, stderr=pipe, creationflags=_NO_WINDOW)
        except OSError as fault:
            raise Error(f"the command could not be started: {fault}") from fault
        jobs = (self._write_inputs, self._read_result, self._read_events)
        self._threads = [threading.Thread(target=job, daemon=True) for job in jobs]
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._stopping.set()

    def follow(self) -> None:
        """Takes in the events until the process has ended. After an interrupt it may be called again."""
        while not self._silent or self._followed < len(self._events):
            if self._followed < len(self._events):
                self._followed += 1
                self._show(self._events[self._followed - 1])
                continue
            with contextlib.suppress(queue.Empty):
                self._wakings.get(timeout=_POLL_SECONDS)
        self.outcome.yes = self._process.wait() != _EXIT_NO

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self.stop()
        for thread in self._threads:
            thread.join()
        # The child takes the end of its input for the death of this process, so that comes last.
        with contextlib.suppress(OSError):
            cast(IO[bytes], self._process.stdin).close()

    def raise_any_fault(self) -> None:
        code = self._process.returncode
        if self._refusal is not None:
            raise self._input_error(self._refusal)
        if code not in (_EXIT_DONE, _EXIT_NO, _EXIT_STOPPED) or not self.outcome.json and not self.outcome.stopped:
            ending = f"was killed by signal {-code}" if code < 0 else f"failed with exit code {code}"
            raise Error("\n".join([f"the command {ending}", *self._failure]))

    def _input_error(self, refusal: _Event) -> InputError:
        message, file, line = refusal["text"], refusal.get("file"), refusal.get("line")
        if file in self._call.held and not self._call.held[file].has_lines:
            message, line = message.replace(f"{file}:{line}:", f"{file}:"), None
        return InputError(message, file, line, refusal.get("cause", ""))

    def _show(self, event: _Event) -> None:
        match event["kind"]:
            case "progress":
                self._progress.update(event["text"], event.get("done", 0), event.get("total", 0))
            case "note":
                self._progress.note(event["text"])
            case "stopped":
                self._progress.note("stopped before the end: " + event["text"])

    def _keep(self, event: _Event) -> None:
        match event["kind"]:
            case "note":
                self.outcome.notes.append(event["text"])
            case "spec":
                self.outcome.specs.append(event["text"])
            case "report":
                self.outcome.reports[event["format"]] = event["text"]
            case "stopped":
                self.outcome.stopped = event["text"]
            case "refused":
                self._refusal = event
            case "failed":
                self._failure.append(event["text"])

    def _write_inputs(self) -> None:
        stdin = cast(IO[bytes], self._process.stdin)
        sizes = [{"name": label, "size": len(held.contents)} for label, held in self._call.held.items()]
        # A child that has ended reads no more, and its exit code says why.
        with contextlib.suppress(OSError):
            stdin.write(json.dumps(sizes).encode() + b"\n")
            for held in self._call.held.values():
                stdin.write(held.contents)
            stdin.flush()
            self._stopping.wait()
            if self._process.returncode is None:
                stdin.write(b"\n")
                stdin.flush()

    def _read_result(self) -> None:
        with cast(IO[bytes], self._process.stdout) as stdout:
            self.outcome.json = stdout.read()

    def _read_events(self) -> None:
        try:
            with cast(IO[bytes], self._process.stderr) as stderr:
                for line in stderr:
                    event = _event_of(line)
                    self._keep(event)
                    self._events.append(event)
                    self._wakings.put(None)
        finally:
            self._silent = True
            self._wakings.put(None)


def _event_of(line: bytes) -> _Event:
    """A line that is no event comes from a crash, or was cut off by one."""
    if line.startswith(b'{"kind"') and line.endswith(b"}\n"):
        return cast(_Event, json.loads(line))
    return {"kind": "failed", "text": line.decode(errors="replace").rstrip()}

"""Showing the command's notes, and how far a long run has come. A quick run shows no progress."""

import shutil
import sys
import time
from typing import Protocol

_DELAY_SECONDS = 0.5
_BAR_CELLS = 12


class Progress:
    """Shows nothing."""

    def note(self, text: str) -> None:
        pass

    def update(self, text: str, done: int, total: int) -> None:
        pass

    def close(self) -> None:
        pass


def progress_for(quiet: bool) -> Progress:
    if quiet or sys.stderr is None:
        return Progress()
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if hasattr(shell, "kernel"):
        return _Notebook()
    return _Terminal() if sys.stderr.isatty() else _Log()


class _Shown(Progress):
    def __init__(self) -> None:
        self._begun = time.monotonic()
        self._percent = 0

    def note(self, text: str) -> None:
        _write(f"causalent: {text}\n")

    def update(self, text: str, done: int, total: int) -> None:
        # Work can turn up late, but the bar does not go back.
        self._percent = max(self._percent, min(99, 100 * done // max(total, 1)))
        seconds = time.monotonic() - self._begun
        if seconds >= _DELAY_SECONDS:
            self._draw(f"{text}, {seconds:.0f}s", seconds)

    def _draw(self, text: str, seconds: float) -> None:
        raise NotImplementedError

    def _bar(self, text: str) -> str:
        return f"{self._percent:3}% |{'█' * (self._percent * _BAR_CELLS // 100):{_BAR_CELLS}}| {text}"


class _Log(_Shown):
    """Plain lines, at growing intervals."""

    _next = 2.0

    def _draw(self, text: str, seconds: float) -> None:
        if seconds >= self._next:
            self._next = seconds + min(2 * seconds, 300)
            self.note(text)


class _Terminal(_Shown):
    """A bar that is written over."""

    _width = 0

    def note(self, text: str) -> None:
        self.close()
        super().note(text)

    def _draw(self, text: str, seconds: float) -> None:
        # A line that wraps could not be written over.
        line = self._bar(text)[:shutil.get_terminal_size().columns - 1]
        _write("\r" + line.ljust(self._width))
        self._width = max(self._width, len(line))

    def close(self) -> None:
        if self._width:
            _write("\r" + " " * self._width + "\r")
            self._width = 0


class _Display(Protocol):
    def update(self, bundle: dict[str, str], raw: bool) -> None: ...


class _Notebook(_Shown):
    """An output of the cell that is replaced, and empty in the end."""

    _display: _Display | None = None

    def _draw(self, text: str, seconds: float) -> None:
        bundle = {"text/plain": self._bar(text)}
        if self._display is None:
            self._display = sys.modules["IPython"].display.display(bundle, raw=True, display_id=True)
        else:
            self._display.update(bundle, raw=True)

    def close(self) -> None:
        if self._display is not None:
            self._display.update({"text/plain": "", "text/html": ""}, raw=True)


def _write(text: str) -> None:
    sys.stderr.write(text)
    sys.stderr.flush()

"""Rows of integers, for use with or without numpy."""

import sys
from collections.abc import Iterable


class Matrix(list[list[int]]):
    """A list of rows. numpy.array of it has the type int64 or, if an entry is too large for that, exact objects."""

    def __init__(self, rows: Iterable[list[int]], width: int) -> None:
        super().__init__(rows)
        self.width = width

    def __array__(self, dtype: object = None, copy: bool | None = None) -> object:
        # Left to itself, numpy would round some large integers to floats, and give no rows no width.
        if dtype is None:
            fits = all(-2**63 <= min(row, default=0) and max(row, default=0) < 2**63 for row in self)
            dtype = "int64" if fits else object
        return sys.modules["numpy"].array(list(self), dtype=dtype).reshape(len(self), self.width)

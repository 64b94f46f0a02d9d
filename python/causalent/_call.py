"""One command line, with the inputs that are in no file."""

import os
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ._errors import InputError
from ._flags import flags
from ._inputs import Held, Input

# A second run must not write these files again. The witness is not among them, since the report names it.
_RECORDS = ("--output=", "--certificate=", "--checkpoint=", "--save-order=", "--stats=", "--plot=")


class Call(NamedTuple):
    command: str
    flags: list[str]
    arguments: list[str]
    held: dict[str, Held]
    folder: str
    quiet: bool

    def words(self) -> list[str]:
        return [self.command, *self.flags, "--", *self.arguments]

    def again(self, format: str) -> "Call":
        """Returns the same call, for a report in another format."""
        kept = [flag for flag in self.flags if not flag.startswith(_RECORDS)]
        return self._replace(flags=[*kept, f"--format={format}"])


def new_call(command: str, inputs: Sequence[Input], keywords: Mapping[str, object]) -> Call:
    held: dict[str, Held] = {}

    def argument(given: Input) -> str:
        if not isinstance(given, Held):
            return given
        label, number = f"<{given.name}>", 1
        while label in held or label in inputs:
            number += 1
            label = f"<{given.name} {number}>"
        held[label] = given
        return label

    arguments = [argument(given) for given in inputs]
    keywords = {key: argument(value) if isinstance(value, Held) else value for key, value in keywords.items()}
    # The notes are kept on the result, so the command sends them even if they are not shown.
    quiet = bool(keywords.pop("quiet"))
    if keywords["format"] is None and keywords["output"] is None:
        keywords["format"] = "json"
    call = Call(command, flags(keywords), arguments, held, os.getcwd(), quiet)
    if any("\0" in word for word in call.words()):
        raise InputError("an argument has a null character")
    return call

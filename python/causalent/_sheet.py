"""Showing a result in short: as plain text, and as HTML for a notebook.

The HTML has no style sheet, script or colour for plain text, so it takes the notebook's theme and passes its sanitiser.
"""

import binascii
from collections.abc import Iterable
from typing import NamedTuple

from ._typeset import escape, typeset

_SOFT = "opacity:.75;font-size:.9em"
_ALERT = "color:#e0523a"
_SERIF = "font-family:'STIX Two Text',Cambria,'Liberation Serif','Times New Roman',serif;font-size:1.15em"
_ROW = ("display:flex;flex-wrap:wrap;justify-content:space-between;align-items:baseline;column-gap:1.5em;"
        "padding:.2em 0;border-bottom:1px solid rgba(128,128,128,.25)")


class Line(NamedTuple):
    text: str
    tag: str = ""
    alert: bool = False
    formula: bool = True

    def html(self) -> str:
        colour = _ALERT if self.alert else ""
        font, markup = (_SERIF, typeset(self.text)) if self.formula else ("", escape(self.text))
        # On a narrow screen the tag moves down, and does not squeeze a long line.
        width = min(len(self.text) // 2, 16)
        text = f'<div style="flex:1 1 {width}em;padding-left:1em;text-indent:-1em;{font}">{markup}</div>'
        tag = f'<div style="margin-left:auto;{colour or _SOFT}">{escape(self.tag)}</div>' if self.tag else ""
        return f'<div style="{_ROW}">{text}{tag}</div>'


def by_class(lines: Iterable[tuple[str, int, int]]) -> list[Line]:
    """Keeps the first of each class. A line comes with the number of its class, which may be 0, and the size."""
    seen = set()
    kept = []
    for text, number, size in lines:
        if number == 0 or number not in seen:
            seen.add(number)
            kept.append(Line(text, f"class of {size}" if size > 1 else ""))
    return kept


class Section(NamedTuple):
    heading: str
    lines: list[Line]
    # It is cut after so many.
    most: int = 12

    def rest(self) -> list[str]:
        """Says how many lines are cut, if any are."""
        cut = self.lines[self.most:]
        classes = any(line.tag.startswith("class of") for line in cut)
        return [f"… and {len(cut):,} more{', each for its class' if classes else ''}"] if cut else []

    def text(self) -> str:
        lines = [line.text + (f"    # {line.tag}" if line.tag else "") for line in self.lines[:self.most]]
        return "\n  ".join([self.heading, *lines, *self.rest()])

    def html(self) -> str:
        heading = f'<div style="margin-top:.8em;font-weight:600">{escape(self.heading)}</div>'
        return heading + "".join(line.html() for line in self.lines[:self.most]) + _soft(self.rest())


class Sheet:
    def __init__(self, headline: str, sections: list[Section], remarks: list[str], alert: bool) -> None:
        self._headline = headline
        self._sections = [section for section in sections if section.lines]
        self._remarks = remarks
        self._alert = alert

    def text(self) -> str:
        return "\n".join([self._headline, *self._remarks, *(section.text() for section in self._sections)])

    def html(self, pictures: list[tuple[str, str]]) -> str:
        """Each picture is a caption and an SVG file."""
        figures = "".join(_figure(caption, svg) for caption, svg in pictures)
        return (
            # The classes keep versions 2 and 3 of MathJax out.
            '<div class="tex2jax_ignore mathjax_ignore" style="max-width:52em;line-height:1.5;overflow-wrap:anywhere">'
            f'<div style="font-size:1.15em;font-weight:600;{_ALERT if self._alert else ""}">'
            f"{escape(self._headline)}</div>"
            f"{_soft(self._remarks)}"
            f'<div style="display:flex;flex-wrap:wrap;align-items:flex-end;column-gap:2.5em">{figures}</div>'
            f"{''.join(section.html() for section in self._sections)}</div>"
        )


def _soft(texts: list[str]) -> str:
    return "".join(f'<div style="{_SOFT}">{escape(text)}</div>' for text in texts)


def _figure(caption: str, svg: str) -> str:
    # Neither MathJax nor a sanitiser looks inside an image.
    source = "data:image/svg+xml;base64," + binascii.b2a_base64(svg.encode(), newline=False).decode()
    image = f'<img src="{source}" alt="The causal graph" style="max-width:100%;height:auto;margin:0">'
    return f'<div style="margin-top:1em;max-width:100%;text-align:center">{image}{_soft([caption])}</div>'

"""Numbers as each machine's printer wrote them, a whole column at a time."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from legacy_io.errors import UnsolvableError
from legacy_io.formats import Edit
from legacy_io.text import printable


class Style(NamedTuple):
    """One machine's habits."""

    exponent_plus: str
    leading_zero: bool  # 0.5 where there is room, or always .5
    bare_zero: str  # how an exact zero is written, blank-filled; empty for all its digits
    ties_away: bool  # 0.125 to two places is 0.13, not 0.12


IBM = Style(exponent_plus=" ", leading_zero=True, bare_zero="0.0", ties_away=True)
CDC = Style(exponent_plus="+", leading_zero=False, bare_zero="", ties_away=True)
STANDARD = Style(exponent_plus="+", leading_zero=True, bare_zero="", ties_away=False)

_PAST_A_TIE = 1 + 2.0**-52
_SAFE_DIGITS = 13  # with more than these printed, a nudge past a tie could show


def render(values: Sequence[Any], edit: Edit, style: Style) -> list[str]:
    """Write values under one descriptor. One that does not fit comes back wider than its field."""
    if edit.kind == "A":
        return [printable(text).ljust(edit.width) for text in values]
    if not all(map(math.isfinite, values)):
        raise UnsolvableError("a result is not a finite number; check the sizes and units given")
    if edit.kind == "I":
        return list(map(f"%{edit.width}d".__mod__, values))
    writer = {"F": _fixed, "E": _exponential, "G": _general}[edit.kind]
    return writer(values, edit.width, edit.decimals, style)


def _fixed(values: Sequence[float], width: int, decimals: int, style: Style) -> list[str]:
    template = f"%#{width}.{decimals}f"
    limit = 10.0 ** (_SAFE_DIGITS - decimals) if style.ties_away else 0.0
    small = 0.5 * 10.0**-decimals
    return [
        template % (value * _PAST_A_TIE if -limit < value < limit else value)
        if not -1 < value < 1
        else _fraction(value, template, width, decimals, style, small)
        for value in values
    ]


def _fraction(
    value: float, template: str, width: int, decimals: int, style: Style, small: float
) -> str:
    if value == 0 and style.bare_zero and decimals:
        return _bare_zero(width, decimals, style)
    if -small < value < small:
        value = 0.0  # the sign of round-off differs from machine to machine
    text = template % (
        value * _PAST_A_TIE if style.ties_away and decimals < _SAFE_DIGITS else value
    )
    if decimals and (len(text) > width or not style.leading_zero):
        return text.replace("0.", ".", 1).rjust(width)
    return text


def _exponential(values: Sequence[float], width: int, digits: int, style: Style) -> list[str]:
    template = f"%+#.{digits - 1}e"
    nudge = _PAST_A_TIE if style.ties_away and digits < _SAFE_DIGITS else 1.0
    texts = []
    for value in values:
        if value == 0 and style.bare_zero:
            texts.append(_bare_zero(width, digits + 4, style))
            continue
        scientific = template % (value * nudge)  # +d.ddde+xx
        power = int(scientific[digits + 3 :]) + (value != 0)
        sign = "-" if power < 0 else style.exponent_plus
        exponent = f"E{sign}{abs(power):02d}" if -100 < power < 100 else f"{power:+04d}"
        minus = "-" if value < 0 else ""
        zero = "0" if style.leading_zero and len(minus) + digits + 6 <= width else ""
        texts.append(
            f"{minus}{zero}.{scientific[1]}{scientific[3 : digits + 2]}{exponent}".rjust(width)
        )
    return texts


def _general(values: Sequence[float], width: int, digits: int, style: Style) -> list[str]:
    texts = []
    for value in values:
        power = int(f"{value:.{digits - 1}e}".partition("e")[2]) + 1
        if not 0 <= power <= digits or (value == 0 and style.bare_zero):
            texts += _exponential([value], width, digits, style)
        else:
            texts.append(_fixed([value], width - 4, digits - power, style)[0] + "    ")
    return texts


def _bare_zero(width: int, after_point: int, style: Style) -> str:
    """Zero with its point where other numbers have theirs."""
    text = style.bare_zero + " " * (after_point - 1)
    return (text if len(text) <= width else text[1:]).rjust(width)

"""The `KEY=VALUES` of a sweep, and the models that they make."""

import re
from decimal import Decimal, InvalidOperation
from typing import Any, NamedTuple

from legacy_io.errors import InputError

MAX_CASES = 1_000_000
_STEP = re.compile(r"\.?([^.\[\]]+)|\[([0-9]+|\*)\]")


class Variation(NamedTuple):
    key: str
    values: list[Any]


def parse_variation(text: str) -> Variation:
    """Read `span=600,720`, `interval=6:18:3` (both ends included), or a mixture."""
    key, equals, values = (part.strip() for part in text.partition("="))
    if not (equals and values and key) or _STEP.sub("", key):
        raise InputError(f"--set {text}: write KEY=VALUES, as in span=600,720 or span=600:900:100")
    return Variation(key, [v for part in values.split(",") for v in _values(part.strip(), text)])


def assign(table: Any, key: str, value: Any) -> None:
    """Set a key of nested tables. A list with no position given stands for all its items."""
    _assign(table, [name or index for name, index in _STEP.findall(key)], value, key)


def _assign(node: Any, steps: list[str], value: Any, key: str) -> None:
    step, rest = steps[0], steps[1:]
    if isinstance(node, dict):
        if rest:
            _assign(node.setdefault(step, {}), rest, value, key)
        else:
            node[step] = value
        return
    if not isinstance(node, list):
        raise InputError(f"--set {key}: there is no '{step}' inside a single value")
    if step.isdecimal() and not 1 <= int(step) <= len(node):
        raise InputError(f"--set {key}: the list has items 1 to {len(node)}, not {step}")
    if not node:
        raise InputError(f"--set {key}: that list is empty in this model")
    if not step.isdecimal() and step != "*":
        rest = steps
    for at in [int(step) - 1] if step.isdecimal() else range(len(node)):
        if rest:
            _assign(node[at], rest, value, key)
        else:
            node[at] = value


def _values(text: str, setting: str) -> list[Any]:
    if not text:
        raise InputError(f"--set {setting}: a value is missing between commas")
    if ":" not in text:
        try:
            return [_number(Decimal(text))]
        except (InvalidOperation, OverflowError, ValueError):
            return [{"true": True, "false": False}.get(text, text)]
    try:
        start, stop, step = (
            Decimal(part) for part in (*text.split(":"), "1")[: max(3, text.count(":") + 1)]
        )
        count = int((stop - start) / step) + 1 if (stop - start) / step >= 0 else 0
    except (ArithmeticError, ValueError):
        count = 0
    if not 0 < count <= MAX_CASES:
        raise InputError(
            f"--set {setting}: a range is START:STOP:STEP, with a step that leads to its end "
            f"in at most {MAX_CASES:,} values"
        )
    return [_number(start + at * step) for at in range(count)]


def _number(value: Decimal) -> int | float:
    """Decimal steps do not drift: 0.1:0.3:0.1 ends on 0.3."""
    if not value.is_finite() or abs(value.adjusted()) > 300:
        raise ValueError(value)
    return int(value) if value.as_tuple().exponent == 0 else float(value)

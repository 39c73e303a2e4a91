"""A published figure beside a freshly computed one, and the verdict on it."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from legacy_io.errors import InputError
from legacy_io.schema import suggestion

VERDICTS = ("pass", "miss", "misprint", "unreached")


@dataclass(frozen=True)
class Comparison:
    """One figure. The tolerance is a fraction of the published value, unless `absolute`.

    A figure with a `reason` never passes. If the right value is known it is `corrected`, and the
    computed one must meet that; otherwise the figure is unreached.
    """

    name: str
    published: float
    computed: float | None
    tolerance: float
    absolute: bool = False
    reason: str = ""
    corrected: float | None = None

    @property
    def difference(self) -> float | None:
        return self._difference_from(self.published)

    @property
    def verdict(self) -> str:
        if self.reason and self.corrected is None:
            return "unreached"
        gap = self._difference_from(self.published if self.corrected is None else self.corrected)
        if gap is None or not abs(gap) <= self.tolerance:
            return "miss"
        return "misprint" if self.reason else "pass"

    def _difference_from(self, target: float) -> float | None:
        if self.computed is None:
            return None
        return float(self.computed - target) / (1 if self.absolute or not target else abs(target))


Checks = Mapping[str, Callable[[], Iterable[Comparison]]]
Scored = Mapping[str, Sequence[Comparison]]


def recompute(checks: Checks, table: str | None = None) -> Scored:
    if table is not None:
        short = table.lower().removeprefix("table").strip(" -_")
        if short not in checks:
            raise InputError(f"there is no table '{table}'; {suggestion(short, checks)}")
        checks = {short: checks[short]}
    return {name: list(compute()) for name, compute in checks.items()}


def tally(scored: Scored) -> dict[str, int]:
    counts = Counter(row.verdict for rows in scored.values() for row in rows)
    return {verdict: counts[verdict] for verdict in VERDICTS}

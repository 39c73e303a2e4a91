"""`verify`: published figures beside freshly computed ones."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from legacy_batch.report import Block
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


def as_json(scored: Scored) -> dict[str, Any]:
    figures = [
        {
            "table": table,
            "figure": row.name,
            "published": row.published,
            "corrected": row.corrected,
            "computed": row.computed,
            "difference": row.difference,
            "tolerance": row.tolerance,
            "relative": not row.absolute,
            "verdict": row.verdict,
            "reason": row.reason,
        }
        for table, rows in scored.items()
        for row in rows
    ]
    return {"counts": tally(scored), "figures": figures}


def as_blocks(scored: Scored, checks: Checks) -> list[Block]:
    header = ("Figure", "Published", "Computed", "Difference", "Tolerance", "Verdict")
    blocks = []
    for table, rows in scored.items():
        reasons = list(dict.fromkeys(row.reason for row in rows if row.reason))
        title, _, method = (checks[table].__doc__ or "").strip().partition("\n")
        cells = [_cells(row, reasons) for row in rows]
        blocks.append(Block(f"{table}: {title}", cells, header, " ".join(method.split())))
        if reasons:
            blocks.append(Block("", [(f"({at})", reason) for at, reason in enumerate(reasons, 1)]))
    counts = ", ".join(f"{count} {verdict}" for verdict, count in tally(scored).items())
    return [*blocks, Block(f"Figures: {counts}")]


def _cells(row: Comparison, reasons: list[str]) -> tuple[Any, ...]:
    gap = row.difference
    if row.absolute or not row.published:
        shown, allowed = f"{gap or 0:+.2g}", f"{row.tolerance:.2g}"
    else:
        shown, allowed = f"{100 * (gap or 0):+.2f}%", f"{100 * row.tolerance:.3g}%"
    verdict = row.verdict + (f" ({reasons.index(row.reason) + 1})" if row.reason else "")
    computed, shown = ("-", "-") if gap is None else (f"{row.computed:.7g}", shown)
    return row.name, f"{row.published:.10g}", computed, shown, allowed, verdict

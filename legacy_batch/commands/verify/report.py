"""Scored figures, as JSON and as a summary."""

from typing import Any

from legacy_batch.output.summary import Block
from legacy_batch.scoring import Checks, Comparison, Scored, tally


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

"""One linear system for every shape of plan. It is solved exactly, or not at all."""

from typing import NamedTuple

import numpy as np

from dragstrut_cli import rules
from dragstrut_cli.framing import Framing, Run, frame, grid_lines
from dragstrut_cli.loading import LoadCase, load_cases
from dragstrut_cli.model import OTHER, Plan
from dragstrut_cli.result import CaseResult, Result, case_result
from dragstrut_cli.statics import Statics, closure, continuity, set_up
from legacy_fem.arrays import Floats
from legacy_io.errors import UnsolvableError

_ZERO = 1e-9


class _Solutions(NamedTuple):
    """All that satisfy the equations so far: one of them, plus any multiple of the free columns."""

    one: Floats  # ends in 1, for the constant
    free: Floats

    def meeting(self, quantities: Floats, scale: float) -> tuple["_Solutions", Floats]:
        """Those that make these quantities zero, and for each quantity how far it cannot be."""
        rows = _normalised(quantities)
        left, sizes, right = np.linalg.svd(
            rows @ self.free, full_matrices=len(rows) < self.free.shape[1]
        )
        rank = int((sizes > _ZERO).sum())
        one = self.one - self.free @ right[:rank].T @ (
            left[:, :rank].T @ (rows @ self.one) / sizes[:rank]
        )
        misfit = np.abs(rows @ one)
        return _Solutions(one, self.free @ right[rank:].T), misfit * (misfit > _ZERO * scale)

    def leave_open(self, quantities: Floats) -> Floats:
        variation: Floats = np.abs(_normalised(quantities) @ self.free).max(axis=-1, initial=0)
        return variation * (variation > _ZERO)


def solve(plan: Plan) -> Result:
    framing = frame(plan)
    return Result(plan, framing, tuple(_solve_case(framing, case) for case in load_cases(plan)))


def memory(plan: Plan) -> float:
    x, y = (lines.size for lines in grid_lines(plan).values())
    return 120.0 * (x * y) ** 2


def _solve_case(framing: Framing, case: LoadCase) -> CaseResult:
    bearing = rules.walled_runs(framing, case.axis)
    if not bearing:
        raise UnsolvableError(f"{case.name}: there is no load path, as no wall runs in {case.axis}")
    statics = set_up(framing, case, bearing + rules.torsion_walls(framing, case.axis))
    size = statics.shear.shape[-1]
    scale = float(np.abs(statics.load).max() * np.ptp(statics.x))

    applied = list(rules.simple_spans(statics))
    closures = [closure(statics, run) for run in framing.member_runs]
    equations = np.vstack([*closures, *(rule.quantity for rule in applied), continuity(statics)])
    solutions, misfit = _Solutions(np.eye(size)[-1], np.eye(size)[:, :-1]).meeting(equations, scale)
    if misfit.any():
        raise UnsolvableError(_no_load_path(statics, misfit[: len(closures)]))

    for find_rules in rules.IN_ORDER:
        needed = [
            rule
            for rule in find_rules(statics, solutions.one)
            if solutions.leave_open(rule.quantity)
        ]
        if needed:
            solutions, misfit = solutions.meeting(
                np.array([rule.quantity for rule in needed]), scale
            )
            if misfit.any():
                clashing = "; ".join(
                    rule.text for rule, gap in zip(needed, misfit, strict=True) if gap
                )
                raise UnsolvableError(
                    f"{case.name}: the method's rules leave the plan indeterminate, as "
                    f"these cannot all hold: {clashing}"
                )
            applied += needed
    if solutions.free.size:
        open_runs = [
            run
            for run in framing.member_runs
            if solutions.leave_open(statics.force(run)[run.start : run.end]).any()
        ]
        raise UnsolvableError(
            f"{case.name}: the method's rules leave the plan indeterminate: no rule "
            f"shares the load among {_listed(framing, open_runs or statics.walled)}. "
            "Remove a member or a wall"
        )
    return case_result(statics, solutions.one, [rule.text for rule in applied])


def _no_load_path(statics: Statics, misfit: Floats) -> str:
    """The misfit spreads over a whole mechanism. Blame the members that end inside the plan."""
    framing = statics.framing
    involved = [run for run, gap in zip(framing.member_runs, misfit, strict=True) if gap]
    stranded = [run for run in involved if _ends_inside(framing, run)]
    advice = "Run it on into a transfer diaphragm"
    if not stranded:
        stranded = [run for run in involved if run.runs != statics.case.axis]
        advice = (
            "A cantilever needs a back span, or walls on two lines that run in "
            f"{OTHER[statics.case.axis]}"
        )
    return (
        f"{statics.case.name}: there is no complete load path: the force in "
        f"{_listed(framing, stranded or framing.member_runs)} cannot close to zero. {advice}"
    )


def _ends_inside(framing: Framing, run: Run) -> bool:
    """Whether a member stops at a re-entrant corner, or with no member across its end."""
    before, after = (np.pad(side[run.line], 1) for side in framing.beside(run.runs))
    across = np.pad(framing.members[OTHER[run.runs]], ((0, 0), (1, 1)))
    for end, last, beyond in (
        (run.start, run.start + 1, run.start),
        (run.end, run.end, run.end + 1),
    ):
        anchored = before[last] and after[last] and across[end, run.line : run.line + 2].all()
        if before[beyond] and after[beyond] and not anchored:
            return True
    return False


def _listed(framing: Framing, runs: list[Run]) -> str:
    names = [f"({framing.name(run)})" for run in runs[:6]] + ["others"] * (len(runs) > 6)
    return f"the member{'s' * (len(runs) > 1)} on {', '.join(names)}"


def _normalised(quantities: Floats) -> Floats:
    size = np.linalg.norm(quantities[..., :-1], axis=-1, keepdims=True)
    return quantities / np.where(size > _ZERO, size, 1)

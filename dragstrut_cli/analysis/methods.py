"""The two ways to close the equations of equilibrium.

Least work settles whatever is open. The elastic method leaves it all to that. The hand method first
applies its rules, in order.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from dragstrut_cli.analysis import member_rules, void_rules, wall_rules
from dragstrut_cli.analysis.least_work import LeastWork, Solution
from dragstrut_cli.analysis.linear import Matrix, Rule, as_equations
from dragstrut_cli.analysis.load_cases import LoadCase, loading_of
from dragstrut_cli.analysis.load_path import broken_path
from dragstrut_cli.analysis.statics import Statics
from dragstrut_cli.analysis.wall_rules import Problem
from legacy_fem.arrays import Floats
from legacy_io.errors import UnsolvableError

_ZERO = 1e-7  # of the largest unknown
_CLASH = 0.01  # of the largest misfit; a smaller one may be only the round-off of that
_COSTLY = 0.3  # of the largest cost


class Stage(NamedTuple):
    """Rules of one kind, which are applied together."""

    rules: Callable[[Problem], Iterator[Rule]]
    expected: bool = False  # an engineer counts on them, so one that cannot hold is reported
    listed: bool = True  # false for those of every plan, which the summary states once
    yielding: bool = False  # mere tidying, which gives way rather than contort the load path
    as_a_whole: Callable[[Statics], list[str]] = lambda _: []  # plainer words, if they all hold


_BY_HAND = (
    Stage(wall_rules.collectors, expected=True, listed=False),
    Stage(wall_rules.groups, expected=True),
    Stage(wall_rules.cantilever_couples, expected=True, listed=False),
    Stage(wall_rules.simple_spans, expected=True, as_a_whole=wall_rules.hinged_walls),
    Stage(member_rules.wall_crossings, yielding=True),
    Stage(void_rules.shared_struts),
    Stage(void_rules.parted_lines, yielding=True),
    Stage(void_rules.hole_bands),
    Stage(void_rules.hole_chords),
    Stage(member_rules.transfer_ends),
    Stage(member_rules.spare_members, yielding=True),
    Stage(member_rules.spare_transfers, yielding=True),
)


class Solved(NamedTuple):
    """The solution of least work, under equilibrium and the rules applied so far."""

    problem: Problem
    system: LeastWork
    loads: Floats
    solution: Solution
    applied: tuple[str, ...] = ()
    unmet: tuple[str, ...] = ()


def elastic(statics: Statics, case: LoadCase) -> Solved:
    if not statics.beams.supports:
        cause = f"no wall runs in {case.axis}"
        if statics.framing.walls[case.axis].any():
            cause += " with a collector that reaches the chords"
        raise UnsolvableError(f"{case.name}: there is no load path, as {cause}")
    loading = loading_of(statics.plan, statics.framing, case)
    loads = statics.loads(loading)
    solution = statics.equilibrium.solve(loads, statics.gradient(loading))
    if solution.misfit.any():
        raise UnsolvableError(f"{case.name}: {broken_path(statics, solution.misfit)}")
    problem = Problem(statics, loading, solution.unknowns)
    return Solved(problem, statics.equilibrium, loads, solution)


def by_hand(solved: Solved) -> Solved:
    """Goes on from the elastic solution."""
    for stage in _BY_HAND:
        solved = _apply(stage, solved)
    return solved


def _apply(stage: Stage, solved: Solved) -> Solved:
    """A rule is applied only where something is still open. It is met exactly, or not used."""
    problem, system, loads, solution, applied, unmet = solved
    rules = list(stage.rules(problem))
    usable = _usable(system, rules, solution.unknowns)
    while usable:
        equations, sides, rows = _equations(usable, system)
        extended, more_loads = system.with_equations(equations), np.append(loads, sides)
        trial = extended.solve(more_loads, problem.statics.gradient(problem.loading))
        if trial.misfit.any():
            # No rule is better than another of its kind, so all that clash are given up.
            blame, share = trial.misfit[loads.size :], _CLASH
        elif stage.yielding and _is_contorted(problem, trial.unknowns):
            # Those that cost most energy are given up.
            blame = np.abs(trial.multipliers[loads.size :] * (sides - equations @ problem.solution))
            share = _COSTLY
        else:
            system, loads, solution = extended, more_loads, trial
            break
        blames = np.array([blame[own].max() for own in rows])
        usable = [r for r, own in zip(usable, blames, strict=True) if own < share * blames.max()]
    broken = _broken(system, rules, solution.unknowns) if stage.expected else []
    unmet += tuple(rule.text for rule in broken)
    if stage.listed and usable:
        whole = [] if broken else stage.as_a_whole(problem.statics)
        applied += tuple(whole or [rule.text for rule in usable])
    problem = problem._replace(solution=solution.unknowns)
    return Solved(problem, system, loads, solution, applied, unmet)


def _is_contorted(problem: Problem, unknowns: Floats) -> bool:
    """Whether the largest member force has doubled, to more than any line of walls carries.

    That happens when a member can be idle only because some sliver of sheathing does its work.
    """
    statics = problem.statics
    nodes = np.concatenate([node[node >= 0] for node in statics.node.values()])
    before, after = (np.abs(each[nodes]).max() for each in (problem.solution, unknowns))
    reaction = max(
        abs(sum(statics.wall_force(wall).value(problem.solution) for wall in support.walls))
        for support in statics.beams.supports
    )
    return bool(after > (1 + _ZERO) * max(2 * before, reaction))


def _equations(rules: list[Rule], system: LeastWork) -> tuple[Matrix, Floats, list[slice]]:
    """Their two sides, and the rows of each rule."""
    ends = np.cumsum([len(rule.quantities) for rule in rules]).tolist()
    quantities = [quantity for rule in rules for quantity in rule.quantities]
    return *as_equations(quantities, system.sizes.size), list(map(slice, [0, *ends], ends))


def _negligible(equations: Matrix, system: LeastWork, solution: Floats) -> Floats:
    """For each equation, the size below which it is met."""
    sizes: Floats = _ZERO * np.abs(solution / system.sizes).max() * (abs(equations) @ system.sizes)
    return sizes


def _broken(system: LeastWork, rules: list[Rule], solution: Floats) -> list[Rule]:
    if not rules:
        return []
    equations, sides, rows = _equations(rules, system)
    broken = np.abs(equations @ solution - sides) > _negligible(equations, system, solution)
    return [rule for rule, own in zip(rules, rows, strict=True) if broken[own].any()]


def _usable(system: LeastWork, rules: list[Rule], solution: Floats) -> list[Rule]:
    """The rules that would settle something, and that could each be met."""
    if not rules:
        return []
    equations, sides, rows = _equations(rules, system)
    variation, needed = system.variation(equations), sides - equations @ solution
    negligible = _negligible(equations, system, solution)

    def can_be_met(own: slice) -> bool:
        if own.stop - own.start == 1:
            return True
        step = np.linalg.lstsq(variation[own], needed[own], rcond=1e-9)[0]
        return bool((np.abs(variation[own] @ step - needed[own]) <= negligible[own]).all())

    return [
        r for r, own in zip(rules, rows, strict=True) if variation[own].any() and can_be_met(own)
    ]

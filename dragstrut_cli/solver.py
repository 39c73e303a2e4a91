"""One system of equilibrium for every shape of plan, closed by the hand method or by least work."""

from dragstrut_cli.analysis import methods
from dragstrut_cli.analysis.case_result import CaseResult, Deflection
from dragstrut_cli.analysis.deflections import deflections
from dragstrut_cli.analysis.load_cases import load_cases
from dragstrut_cli.analysis.recovery import case_result
from dragstrut_cli.analysis.statics import Statics
from dragstrut_cli.model import Plan
from dragstrut_cli.plan.framing import frame
from dragstrut_cli.plan.spans import find_beams
from dragstrut_cli.result import Result


def solve(plan: Plan) -> Result:
    framing, cases = frame(plan), load_cases(plan)
    hand: list[CaseResult] = []
    elastic: list[CaseResult] = []
    moved: list[Deflection] = []
    beams = {axis: find_beams(framing, axis) for axis in dict.fromkeys(c.axis for c in cases)}
    for axis in beams:
        along = [case for case in cases if case.axis == axis]
        statics = Statics(plan, beams[axis])
        for case in along:
            solved = methods.elastic(statics, case)
            name = f"{case.name} (elastic)" if plan.method == "envelope" else case.name
            elastic.append(case_result(case, name, solved))
            if plan.method != "elastic":
                hand.append(case_result(case, case.name, methods.by_hand(solved)))
        if not plan.missing_stiffnesses:
            moved += deflections(plan, beams[axis], along)
    designed = hand if plan.method == "hand" else hand + elastic
    return Result(plan, framing, tuple(designed), tuple(elastic), tuple(moved), beams)

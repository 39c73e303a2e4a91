"""A design check: a demand against its limit."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from legacy_batch.output.summary import Block


class Check(NamedTuple):
    name: str
    demand: float
    limit: float

    @property
    def passed(self) -> bool:
        return bool(self.demand <= self.limit * (1 + 1e-9))  # at the limit, round-off aside


def checks_block(checks: Sequence[Check]) -> Block:
    rows = [
        (*check, check.demand / check.limit, "ok" if check.passed else "fail") for check in checks
    ]
    header = ("Check", "Demand", "Limit", "Ratio", "Verdict")
    return Block("Checks", rows, header, "" if rows else "No limits were given.")


def checks_json(checks: Sequence[Check]) -> list[dict[str, Any]]:
    return [{**check._asdict(), "passed": check.passed} for check in checks]


def checks_status(checks: Sequence[Check], fail_on_check: bool) -> int:
    return int(fail_on_check and not all(check.passed for check in checks))

"""Figures printed in Hiremath (1979), and the cases that recompute them."""

from dad_cli.published import printout, studies
from legacy_batch.scoring import Checks

CHECKS: Checks = {
    "samples": printout.samples,
    "as-published": printout.as_published,
    "6.1": studies.table_6_1,
    "7.1": studies.table_7_1,
    "7.2": studies.table_7_2,
    "7.4": studies.table_7_4,
    "laboratory": studies.laboratory,
}

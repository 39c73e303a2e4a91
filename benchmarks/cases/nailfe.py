"""nailfe beside OpenSeesPy, and beside its first release."""

import csv
import io
import subprocess
import sys
from pathlib import Path

from benchmarks.timing import SCRATCH, agree, best_system, medians, report, solvers

ROOT = Path(__file__).parents[2]
RELEASE_1 = "27dbd11"


def nailfe_ours():
    import nailfe_cli
    from benchmarks import models

    model = models.nailfe()
    return lambda: nailfe_cli.solve(model).displacement[1:].tolist()


def nailfe_peer(system):
    from benchmarks import models, peer_nailfe

    model = models.nailfe()
    return lambda: peer_nailfe.curve(model, model.analysis.gauge, system)[1].tolist()


def nailfe():
    system = best_system(nailfe_peer)
    ours, peer = solvers([nailfe_ours], [nailfe_peer, system], repeats=1)
    report("nailfe, 16 x 48 ft", ours, peer, 25, f"{system}; {agree(ours, peer, 0.03)}")


def _command(source):
    """nailfe from a folder of source, solving a 60 x 200 ft roof."""
    start = (
        f"import sys; sys.path.insert(0, {str(source)!r}); from nailfe_cli.cli import main; main()"
    )
    return sys.executable, "-c", start, ROOT / "tests/data/nailfe/warehouse.toml", "--format", "csv"


def _deflections(run):
    rows = list(csv.DictReader(io.StringIO(run.output)))[1:]
    return run._replace(output=[float(row["displacement"]) for row in rows])


def warehouse():
    """Release 1 factorised a band at every iteration. It is taken from the repository's history."""
    old = SCRATCH / "release1"
    unpack = f'git archive --prefix=release1/ {RELEASE_1} | tar -x -C "{SCRATCH}"'
    if subprocess.run(unpack, shell=True, cwd=ROOT, capture_output=True).returncode:
        (ours,) = medians(_command(ROOT), repeats=3)
        print(
            f"nailfe, warehouse roof: {ours.seconds:.4g} s and {ours.megabytes:.0f} MB; "
            "not compared, as this copy lacks release 1's history"
        )
        return
    ours, peer = map(_deflections, medians(_command(ROOT), _command(old), repeats=3))
    share = ours.megabytes / peer.megabytes
    memory = f"{share:.2f} of its memory (goal 0.5, {'held' if share <= 0.5 else 'MISSED'})"
    report(
        "nailfe, warehouse roof", ours, peer, 3, f"release 1; {memory}; {agree(ours, peer, 1e-6)}"
    )


CASES = (nailfe, warehouse)

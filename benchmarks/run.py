"""Each case beside its peer, in one run: `make bench`, or `python -m benchmarks.run CASE...`."""

import compileall
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from legacy_batch.examples import example_path
from legacy_batch.workers import limit_blas_threads

SCRATCH = Path(tempfile.mkdtemp(prefix="punchdeck-bench-"))
SCRIPTS = Path(sys.executable).parent


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def once(*command):
    with (SCRATCH / "out").open("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), stdout=output, stderr=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        assert status == 0, f"{command} failed"
        output.seek(0)
        return Timing(seconds, usage.ru_maxrss / 1024, output.read(100_000))


def medians(*commands, repeats=5):
    """Whole commands, taken in turn so that a change in the machine's load touches all alike."""
    runs = [[once(*command) for command in commands] for _ in range(repeats)]
    return list(map(median, zip(*runs, strict=True)))


def median(runs):
    return runs[0]._replace(seconds=statistics.median(run.seconds for run in runs))


def solver(*arguments):
    run = once(sys.executable, "-m", "benchmarks.solvers", *arguments)
    found = json.loads(run.output)
    return Timing(found["seconds"], run.megabytes, tuple(found["answer"]))


def solvers(*commands, repeats=5):
    """Like `medians`, for the solvers alone."""
    runs = [[solver(*command) for command in commands] for _ in range(repeats)]
    return list(map(median, zip(*runs, strict=True)))


def best_system(peer):
    return min(("SparseSYM", "UmfPack"), key=lambda system: solver(peer, system).seconds)


def agree(ours, peer, tolerance):
    gap = max(abs(a / b - 1) for a, b in zip(ours.output, peer.output, strict=True))
    assert gap <= tolerance, f"the answers differ by {gap:.2g}"
    return f"answers agree to {gap:.1e}"


def report(case, ours, peer, goal, detail=""):
    """A positive goal is a speed-up; a negative one, a multiple of the peer's time."""
    ratio = peer.seconds / ours.seconds if goal > 0 else ours.seconds / peer.seconds
    held = ratio >= goal if goal > 0 else ratio <= -goal
    print(
        f"{case}: {ratio:.2f} times {'faster' if goal > 0 else 'the time'} (goal {abs(goal):g}, "
        f"{'held' if held else 'MISSED'}); {ours.seconds:.4g} s and "
        f"{ours.megabytes:.0f} MB against "
        f"{peer.seconds:.4g} s and {peer.megabytes:.0f} MB{detail and '; '}{detail}",
        flush=True,
    )


def model_file(name, times=1):
    """Written by another process, since a child's peak memory starts from its parent's."""
    path = SCRATCH / f"{name}{times}.toml"
    code = (
        "import sys; from benchmarks import models; "
        "from legacy_batch.input_files import model_file; "
        f"from {name}_cli.program import PROGRAM; "
        f"open(sys.argv[1], 'w').write(model_file(PROGRAM, [models.{name}({times})]))"
    )
    once(sys.executable, "-c", code, path)
    return path


def shear():
    system = best_system("shear_peer")
    ours, peer = solvers(["shear_ours"], ["shear_peer", system])
    report("shear, model to forces", ours, peer, 5, f"{system}; {agree(ours, peer, 1e-6)}")
    (whole,) = medians([SCRIPTS / "shear", model_file("shear"), "-o", SCRATCH / "listing"])
    report("shear, whole command with its listing", whole, peer, 1)


def dad():
    ours, peer = solvers(["dad_ours"], ["dad_peer"])
    report("dad, 64 layers", ours, peer, 50, agree(ours, peer, 1e-8))


def apex():
    ours, peer = solvers(["apex_ours"], ["apex_peer"])
    agree(ours, solver("apex_ours", 5e-4), 0.005)
    report("pitch apex, 26 beams", ours, peer, 2, agree(ours, peer, 0.01))


def nailfe():
    system = best_system("nailfe_peer")
    ours, peer = solvers(["nailfe_ours"], ["nailfe_peer", system], repeats=1)
    report("nailfe, 16 x 48 ft", ours, peer, 5, f"{system}; {agree(ours, peer, 0.03)}")


def start_up():
    imports = [sys.executable, "-c", "import numpy, scipy.linalg, click"]
    for name, deck in (("dad", "fig762b"), ("shear", "c2"), ("pitch", "mixed")):
        report(
            f"{name}, one deck",
            *medians([SCRIPTS / name, example_path(name, deck)], imports, repeats=15),
            -1.3,
        )
    for name in ("dad", "shear", "pitch", "nailfe", "dragstrut"):
        report(
            f"{name} --help",
            *medians(
                [SCRIPTS / name, "--help"], [sys.executable, "-c", "import click"], repeats=15
            ),
            -2,
        )


def batch():
    deck, folder = example_path("dad", "fig762b"), SCRATCH / "decks"
    folder.mkdir()
    for number in range(1000):
        (folder / f"{number}.dat").write_bytes(deck.read_bytes())
    pairs = [
        (
            once(SCRIPTS / "dad", folder, "--out-dir", SCRATCH / f"run{n}"),
            once(SCRIPTS / "dad", deck),
        )
        for n in range(7)
    ]
    many, one = map(median, zip(*pairs, strict=True))
    assert [path.read_text() for path in (SCRATCH / "run0").iterdir()] == [one.output] * 1000
    report("dad, 1,000 decks", many, one, -6)


def scaling():
    for name, times in (("dad", 1), ("shear", 0.3), ("pitch", 1), ("nailfe", 1), ("dragstrut", 1)):
        long, short = medians(
            *([SCRIPTS / name, model_file(name, size)] for size in (10 * times, times)), repeats=3
        )
        report(
            f"{name}, ten times longer",
            long,
            short,
            -12,
            f"{long.megabytes / short.megabytes:.1f} times the memory",
        )


def jobs():
    sweep = [
        SCRIPTS / "shear",
        "sweep",
        model_file("shear", 0.2),
        "--set",
        "load=1:160",
        "--format",
        "csv",
    ]
    two, one = medians([*sweep, "--jobs", 2], [*sweep, "--jobs", 1], repeats=3)
    assert two.output == one.output
    report("sweep, --jobs 2", two, one, 1.6)


if __name__ == "__main__":
    limit_blas_threads()  # for the peers too
    for package in Path(__file__).parent.parent.glob("*_*"):  # as an installer does
        compileall.compile_dir(package, quiet=1)
    cases = {
        case.__name__: case for case in (shear, dad, apex, nailfe, start_up, batch, scaling, jobs)
    }
    try:
        for name in sys.argv[1:] or cases:
            cases[name]()
    finally:
        shutil.rmtree(SCRATCH)

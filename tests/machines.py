"""Every example's reports are the same on another processor: `make test-kernels`.

OpenBLAS picks its kernel as it loads, so each kernel gets processes of its own. Nehalem's has no
fused multiply-add, which changes the last bits of nearly every solution.
"""

import difflib
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from legacy_batch.examples import example_path
from tests.helpers import PROGRAMS, command, program

# A machine that names its own kernel may have no other that works, so that one is left alone.
OTHER_KERNEL = {"OPENBLAS_CORETYPE": os.environ.get("OPENBLAS_CORETYPE", "Nehalem")}
COMMANDS = (
    "pitch apex --tan-alpha 0.1 --depth-ratio 0.2",
    "pitch apex --tan-alpha 0.1 --depth-ratio 0.2 --write-deck -",
    "pitch moisture --tan-alpha 0.4 --depth-ratio 0.2 --profile 0,-5,0",
    "pitch design --span 40 --load 960 --width 7 --depth 39 --radius 390 --tan-alpha 0.2",
    f"shear simplified {example_path('shear', 'cavity')}",
    *(f"{name} verify" for name in PROGRAMS),
)
_NAME_KERNELS = (
    "import scipy.linalg, threadpoolctl as t;"
    "print(*sorted({str(each.get('architecture')) for each in t.threadpool_info()}))"
)


def output(arguments, settings):
    done = subprocess.run(arguments, env=os.environ | settings, capture_output=True, text=True)
    assert done.returncode == 0, f"{arguments}\n{done.stderr}"
    return done.stdout


def write_reports(folder, settings):
    """Returns the name of the kernel that ran."""
    for name in PROGRAMS:
        examples = example_path(name, "any").parent
        for format in (*["listing"] * bool(program(name).deck), "summary", "json"):
            into = folder / ("json" if format == "json" else "text") / name
            output(command(name, examples, "--format", format, "--out-dir", into), settings)
    for number, line in enumerate(COMMANDS, 1):
        printed = output(command(*line.split()), settings)
        (folder / "text" / f"{number}-{'-'.join(line.split()[:2])}.txt").write_text(printed)
    return output([sys.executable, "-c", _NAME_KERNELS], settings).strip()


def differences(ours, theirs):
    for path in sorted((ours / "text").rglob("*.*")):
        name = path.relative_to(ours)
        if path.read_bytes() != (theirs / name).read_bytes():
            lines = (file.read_text().splitlines() for file in (path, theirs / name))
            yield "\n".join(list(difflib.unified_diff(*lines, str(name), n=0, lineterm=""))[:12])
    for name in PROGRAMS:
        folders = (side / "json" / name for side in (ours, theirs))
        done = subprocess.run(command(name, "compare", *folders), capture_output=True, text=True)
        if done.returncode:
            yield done.stdout + done.stderr


def main():
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as threads:
        folders = Path(scratch, "default"), Path(scratch, "other")
        kernels = list(threads.map(write_reports, folders, ({}, OTHER_KERNEL)))
        found = list(differences(*folders))
        count = len(list(folders[0].rglob("*.*")))
    print(*found, sep="\n\n")
    if kernels[0] == kernels[1]:
        print(f"Both runs used the BLAS kernel {kernels[0]}, so they show only that runs repeat.")
    print(f"{count} reports, with kernels {' and '.join(kernels)}: {len(found)} differ")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())

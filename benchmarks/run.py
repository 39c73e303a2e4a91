"""Each case beside its peer, in one run: `make bench`, or `python -m benchmarks.run CASE...`."""

import compileall
import pkgutil
import sys
from importlib import import_module
from pathlib import Path

from benchmarks import cases
from legacy_batch.workers import limit_blas_threads

if __name__ == "__main__":
    limit_blas_threads()  # for the peers too
    for package in Path(__file__).parent.parent.glob("*_*"):  # as an installer does
        compileall.compile_dir(package, quiet=1)
    known = {
        case.__name__: case
        for module in pkgutil.iter_modules(cases.__path__)
        for case in import_module(f"{cases.__name__}.{module.name}").CASES
    }
    for name in sys.argv[1:] or known:
        known[name]()

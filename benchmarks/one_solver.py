"""Times one solver in a process of its own: `python -m benchmarks.one_solver MODULE:FUNCTION`.

The function sets up and returns the work to be timed, which returns its answer.
"""

import json
import statistics
import sys
import time

from legacy_batch.lazy import resolve


def main(name, *arguments):
    work, times = resolve(name)(*arguments), []
    while len(times) < 3 or (sum(times) < 2 and len(times) < 200):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": statistics.median(times), "answer": answer}))


if __name__ == "__main__":
    main(*sys.argv[1:])

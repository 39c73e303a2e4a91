"""nailfe against OpenSeesPy, along the curve up to the peak. Run with `make crosscheck`."""

import sys
from dataclasses import replace

import numpy as np

import nailfe_cli
from benchmarks import peer_nailfe
from legacy_batch.examples import example_path

TOLERANCE = 0.03


def cases():
    wall, floor, long = (
        nailfe_cli.load(example_path("nailfe", name)) for name in ("wall", "floor", "floor48")
    )
    yield "wall, Foschi's law", wall
    pushed = nailfe_cli.Analysis(displacement=4.0, steps=40)
    yield "16 x 32 ft floor, Foschi's law", replace(floor, nails=wall.nails, analysis=pushed)
    yield "16 x 48 ft floor, power law", long


def main():
    worst = 0.0
    for name, model in cases():
        ours = nailfe_cli.solve(model)
        gauge = tuple(ours.system.mesh.place[ours.gauge].tolist())
        to_peak = int(ours.load.argmax())
        share = (
            model.analysis.displacement and ours.displacement[to_peak] / model.analysis.displacement
        )
        load, displacement = peer_nailfe.curve(
            model, gauge, steps=share and round(share * model.analysis.steps)
        )
        if model.analysis.displacement:
            gaps = np.interp(displacement, ours.displacement, ours.load) / load - 1
        else:
            gaps = np.interp(load, ours.load, ours.displacement) / displacement - 1
        worst = max(worst, np.abs(gaps).max())
        print(
            f"{name}: {gaps.size} points, from {gaps.min():+.2%} to {gaps.max():+.2%}; "
            f"greatest load {ours.load.max():.0f} against {load.max():.0f}"
            f"{'' if ours.peak_load else ', with no peak'}"
        )
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())

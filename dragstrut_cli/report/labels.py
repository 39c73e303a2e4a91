"""Labels that keep clear of one another. They are placed when the size of the page is known."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.text import Text

Spot = tuple[float, float]

_MOST = 200  # more never fit
# Steps across the text, in half heights. Every spot is tried with one set, then with the next.
ON_THE_SPOT = ((0,), (1.4, -1.4))
BESIDE = ((1.4, -1.4), (0,), (3.4, -3.4))
Nudges = Sequence[Sequence[float]]


class Labels(Artist):
    """Each takes the first of its spots that is free, in the order added, or else is left out."""

    def __init__(self, axes: Axes) -> None:
        super().__init__()
        self._axes = axes
        self._labels: list[tuple[Text, Sequence[Spot], Nudges]] = []
        self._unmade = 0
        self._apology = axes.text(
            0.99, 0.01, "", transform=axes.transAxes, ha="right", va="bottom", size=6
        )
        self._apology.set_in_layout(False)
        self.set_zorder(-1)  # so that it is drawn before the texts are
        self.set_in_layout(False)
        axes.add_artist(self)

    def add(self, text: str, spots: Sequence[Spot], nudges: Nudges = BESIDE, **style: Any) -> None:
        if len(self._labels) == _MOST:
            self._unmade += 1
            return
        backing = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 0.6}
        style = {"size": 7, "ha": "center", "va": "center", "bbox": backing, **style}
        label = self._axes.text(*spots[0], text, **style)
        label.set_in_layout(False)
        self._labels.append((label, spots, nudges))

    def draw(self, renderer: Any) -> None:
        self._apology.set_text(f"Labels left out: {_MOST}0")
        taken = self._apology.get_window_extent(renderer).get_points()[None]
        page, frame, left_out = self._axes.transData, self._axes.bbox.get_points(), self._unmade
        for label, spots, nudges in self._labels:
            label.set_visible(True)
            half = np.array(label.get_window_extent(renderer).size) / 2 + renderer.points_to_pixels(
                0.8
            )
            across = half * np.eye(2)[0 if label.get_rotation() else 1]
            places = page.transform(spots)[:, None]
            centres = np.vstack([(places + np.outer(n, across)).reshape(-1, 2) for n in nudges])
            boxes = np.stack([centres - half, centres + half], axis=1)
            apart = (boxes[:, None, 0] > taken[:, 1]) | (boxes[:, None, 1] < taken[:, 0])
            inside = (boxes[:, 0] >= frame[0]) & (boxes[:, 1] <= frame[1])
            free = np.flatnonzero(apart.any(axis=-1).all(axis=-1) & inside.all(axis=-1))
            if free.size:
                label.set_position(tuple(page.inverted().transform(centres[free[0]])))
                taken = np.append(taken, boxes[free[:1]], axis=0)
            else:
                label.set_visible(False)
                left_out += 1
        self._apology.set_text(f"Labels left out: {left_out}" * bool(left_out))

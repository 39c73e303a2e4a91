"""Figures as files. matplotlib is optional, and is imported only here."""

import io
import textwrap
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from legacy_io.errors import InputError
from legacy_io.text import printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

T = TypeVar("T")

_MOST_PROBLEMS = 20
_TITLE_WIDTH = 95
# No date in a file, so that a rerun gives the same bytes.
_METADATA: dict[str, dict[str, Any]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}
_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.alpha": 0.3,
    "legend.frameon": False,
    "text.parse_math": False,  # a dollar sign in a title is a dollar sign
    "svg.hashsalt": "punchdeck",
}


def plot_format(path: str) -> str:
    """The file type that a name asks for. Refuses, before any work, what cannot be drawn."""
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _METADATA:
        raise InputError(f"{path}: a plot's name must end in .png, .svg or .pdf")
    if find_spec("matplotlib") is None:
        raise InputError(
            'plots need matplotlib: install it with `python -m pip install "./punchdeck[plot]"`, '
            "where ./punchdeck is the folder that the programs came in"
        )
    return kind


def draw(plot: Callable[["Figure", T], None], subjects: Sequence[T], kind: str) -> bytes:
    """One figure. Several problems are drawn one under another."""
    import warnings

    import numpy as np

    try:
        import matplotlib
    except ValueError as error:  # it reads the user's settings as it is imported
        raise InputError(
            f"matplotlib cannot start ({error}); check your matplotlibrc file and MPLBACKEND"
        ) from None
    from matplotlib.figure import Figure

    if len(subjects) > _MOST_PROBLEMS:
        raise InputError(f"one plot holds at most {_MOST_PROBLEMS} problems, not {len(subjects)}")
    page = io.BytesIO()
    with matplotlib.rc_context(), np.errstate(all="ignore"), warnings.catch_warnings():
        matplotlib.rcdefaults()  # the user's matplotlibrc is for the user's own plots
        matplotlib.rcParams.update(_STYLE)
        warnings.filterwarnings("ignore", "Glyph")  # a title in a script that the font lacks
        figure = Figure(figsize=(10, 6.5 * len(subjects)), layout="constrained")
        parts: Any = figure.subfigures(len(subjects), 1, squeeze=False)
        for part, subject in zip(parts.flat, subjects, strict=True):
            plot(part, subject)
        figure.savefig(page, format=kind, dpi=130, metadata=_METADATA[kind])
    return page.getvalue()


def add_title(figure: "Figure", title: str) -> None:
    if title.strip():
        figure.suptitle(textwrap.fill(printable(title.strip()), _TITLE_WIDTH), fontweight="bold")


def magnification(size: float, displacements: Any) -> float:
    """A round factor that draws the largest displacement at about a tenth of the structure."""
    largest = float(abs(displacements).max())
    return float(f"{0.1 * size / largest:.1g}") if largest else 1.0

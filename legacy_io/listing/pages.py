"""A listing's lines, each read into numbers and words, with its pages and banners marked."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from operator import not_

from legacy_io.listing import furniture
from legacy_io.listing.carriage import find_control, without_control
from legacy_io.listing.numbers import Numbers
from legacy_io.listing.tokens import Line, parted_like, plain, read_line

# Most lines are numbers with blanks between them, and need no closer look.
_PLAIN_ROW = re.compile(
    r"(?:[ \t]*+[-+]?+(?:\d{0,6}+\.\d++|\d{1,6}+\.|\d{1,4}+)(?:[EDed][-+ ]\d\d)?+(?![^ \t]))*+"
    r"[ \t]*",
    re.A,
)
_MAY_TOUCH = re.compile(r"(?<![\d.])\d{5}|\.\d+\.")


class Printout:
    """The lines of a listing, less the banners and those that `ignore` matches.

    Lines that are set aside are made blank, so that the rest keep their numbers.
    """

    def __init__(self, text: str, ignore: Sequence[re.Pattern[str]] = ()) -> None:
        self.lines = lines = plain(text).split("\n")
        self.page_tops = set()
        for at in [at for at, line in enumerate(lines) if "\f" in line]:
            self.page_tops.add(at + bool(lines[at].partition("\f")[0].strip()))
            lines[at] = lines[at].lstrip("\f").replace("\f", " ")
        self.aside: dict[int, str] = {}
        for pattern in ignore:
            for at, line in enumerate(lines):
                bare = without_control(line).strip()
                if bare and (pattern.search(line) or pattern.search(bare)):
                    self.aside[at] = furniture.IGNORED
        unusual = compress(range(len(lines)), map(not_, map(_PLAIN_ROW.fullmatch, lines)))
        self.unusual = [at for at in unusual if at not in self.aside]
        self.aside |= {
            at: furniture.BANNER for at in self.unusual if furniture.is_banner(lines[at])
        }
        self.control = find_control(lines)
        for at in self.aside:
            lines[at] = ""
        if self.aside:
            self.control = max(self.control, find_control(lines), key=lambda found: found.sure)

    @cached_property
    def may_touch(self) -> list[int]:
        """The rows in which only the columns can show where one number ends."""
        rows = (at for at in self.unusual if not re.search("[A-Za-z]{2}", self.lines[at]))
        return [at for at in rows if _MAY_TOUCH.search(self.lines[at])]


class Pages:
    """One reading of a printout: with column 1 as `control` or not, and rows `parted` or not."""

    def __init__(self, printout: Printout, control: bool, parted: bool) -> None:
        self.printout, self.control = printout, control
        self.lines = lines = printout.lines.copy()
        self.page_tops = printout.page_tops.copy()
        self.aside = printout.aside.copy()
        for at in printout.control.lines if control else ():
            mark, lines[at] = lines[at][:1], without_control(lines[at])
            if mark == "1":
                self.page_tops.add(at)
            elif mark == "+" and at and lines[at].split() == lines[at - 1].split():
                lines[at] = ""  # printed over again, for bold type
        if parted:
            self._part(printout.may_touch)
        self.stamped: dict[int, str] = {}
        self.read: dict[int, Line] = {}
        spelt = lines.copy()
        for at in printout.unusual:
            unstamped, stamp = furniture.without_stamps(lines[at])
            if stamp:
                self.stamped[at] = stamp
            self.read[at] = read_line(unstamped)
            spelt[at] = " ".join(self.read[at].numbers)
        self.numbers = Numbers.parse("\n".join(spelt))

    def written(self, line: int) -> list[str]:
        return (self.read.get(line) or read_line(self.lines[line])).written

    def _part(self, rows: Sequence[int]) -> None:
        """Each row takes its columns from the nearest above it in which nothing touches."""
        touching, above, last = set(rows), "", -1
        for at in rows:
            between = (self.lines[row] for row in range(at - 1, last, -1) if row not in touching)
            above, last = next(filter(_is_row, between), above), at
            self.lines[at] = parted_like(self.lines[at], above)


def _is_row(line: str) -> bool:
    return bool(line.strip() and _PLAIN_ROW.fullmatch(line))

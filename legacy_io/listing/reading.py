"""Two listings read side by side, so that each settles what the other leaves in doubt."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

from legacy_io.listing.headers import headers
from legacy_io.listing.pages import Pages, Printout
from legacy_io.listing.sections import Listing


def read_both(a: str, b: str, ignore: Sequence[re.Pattern[str]] = ()) -> tuple[Listing, Listing]:
    """Take the plainest reading that gives both as many numbers, or else the nearest to that."""
    first, second = Printout(a, ignore), Printout(b, ignore)
    pages = cache(Pages)
    nearest = None
    for way, other_way in product(_ways(first), _ways(second)):
        pair = pages(first, *way), pages(second, *other_way)
        ours, theirs = map(Listing, pair, headers(*pair))
        gap = abs(len(ours) - len(theirs))
        if nearest is None or gap < nearest[0]:
            nearest = gap, (ours, theirs)
        if not gap:
            break
    assert nearest
    return nearest[1]


def read_excerpt(
    whole: str, excerpt: str, ignore: Sequence[re.Pattern[str]] = ()
) -> tuple[Listing, Listing]:
    """Their counts say nothing here, so column 1 is control only where that is sure."""
    printouts = Printout(whole, ignore), Printout(excerpt, ignore)
    pair = [Pages(printout, *next(_ways(printout))) for printout in printouts]
    # The excerpt lacks most headings, so only the listing itself can show which head its pages.
    return Listing(pair[0], headers(pair[0], pair[0])[0]), Listing(pair[1], headers(*pair)[1])


def doubts(listing: Listing) -> Iterator[str]:
    """What was in doubt about column 1, and how it was read."""
    control = listing.pages.printout.control
    if control.lines and not control.sure:
        read = "as such, to match the other" if listing.pages.control else "as part of the line"
        yield f"column 1 of {_lines(control.lines)} may be carriage control; it is read {read}"
    if control.numbers and listing.pages.control:
        yield (
            f"column 1 is carriage control, but on {_lines(control.numbers)} it may also begin "
            "a number; it is read as part of the number"
        )


def _ways(printout: Printout) -> Iterator[tuple[bool, bool]]:
    control = printout.control
    for parted in (False, True)[: 1 + bool(printout.may_touch)]:
        yield control.sure, parted
        if control.lines and not control.sure:
            yield True, parted


def _lines(lines: Sequence[int]) -> str:
    return f"line {lines[0] + 1}" + (f" and {len(lines) - 1} more" if lines[1:] else "")

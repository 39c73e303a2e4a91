"""From text to the cards of one deck, without the job control around it."""

import re
from typing import NamedTuple

CARD_WIDTH = 80
DATA_WIDTH = 72  # columns 73-80 may hold a sequence number

_JOB_START = re.compile(r"//\S*\s+(JOB|EXEC|DD)\b|\$(JOB|ENTRY|DATA|RUN|SIGNON)(\s|$)", re.I)
_JOB_CARD = re.compile(r"//|/\*|" + _JOB_START.pattern, re.I)
_DATA_FOLLOWS = re.compile(r"//\S*\s+DD\s+(\*|DATA)|\$(ENTRY|DATA)(\s|$)", re.I)
_DECK_END = re.compile(
    r"(/\*|//|\$(STOP|END|ENDFILE|EOJ|IBSYS|SIGNOFF)|\*EO[RF])\s*$|//\S*\s+(JOB|EXEC|DD)\b", re.I
)
# Each stands for one column, so that nothing shifts; the zero-width ones took none.
_PASTED = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u2212\u2010\u2011\u2012\u2013", "-")
    | dict.fromkeys("\u200b\ufeff\f", "")
)


class Card(NamedTuple):
    """One line of a deck."""

    line: int
    text: str

    @property
    def data(self) -> str:
        """The card without its sequence number."""
        sequenced = (
            len(self.text) <= CARD_WIDTH and not self.text[DATA_WIDTH - 2 : DATA_WIDTH].strip()
        )
        return self.text[:DATA_WIDTH].rstrip() if sequenced else self.text

    @property
    def numbered(self) -> bool:
        """Whether it ends in what looks like a sequence number."""
        return self.data != self.text and self.text[-1].isdecimal()

    @property
    def blank(self) -> bool:
        return not self.data.strip(" \t,;")

    @property
    def numeric(self) -> bool:
        """Whether it holds only numbers, and one that is not zero."""
        return re.fullmatch(r"[-+.,;0\s]*[1-9][-+.,;0-9EeDd\s]*", self.data) is not None


def split_cards(text: str) -> tuple[list[Card], list[Card]]:
    """Return the cards of the deck, and any data cards that follow its end-of-file card."""
    lines = text.removesuffix("\n").split("\n")
    if len(lines) == 1 and len(lines[0]) > CARD_WIDTH:  # fixed records, as they come off a tape
        lines = [lines[0][at : at + CARD_WIDTH] for at in range(0, len(lines[0]), CARD_WIDTH)]
    if not text.isascii() or "\f" in text:
        lines = [line.translate(_PASTED) for line in lines]
    cards = [Card(number, line.rstrip()) for number, line in enumerate(lines, 1)]
    start = _first_data_card(cards)
    end = next(
        (at for at in range(start, len(cards)) if _DECK_END.match(cards[at].text[:DATA_WIDTH])),
        len(cards),
    )
    return cards[start:end], [card for card in cards[end + 1 :] if not _JOB_CARD.match(card.text)]


def _first_data_card(cards: list[Card]) -> int:
    if not _JOB_START.match(cards[0].text):
        return 0
    # The data is the job's last in-stream file: the program's source may come before it.
    marks = [at for at, card in enumerate(cards) if _DATA_FOLLOWS.match(card.text)]
    if marks:
        return marks[-1] + 1
    return next((at for at, c in enumerate(cards) if not _JOB_CARD.match(c.text)), len(cards))

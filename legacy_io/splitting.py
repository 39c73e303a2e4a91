"""One card into its values: by columns if it is aligned, else by separators, else not at all."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from legacy_io.cards import CARD_WIDTH, DATA_WIDTH, Card
from legacy_io.fields import NUMBER, misalignment, read_as_fortran, read_as_written
from legacy_io.layout import Slot

_WORD = re.compile(r"[-+.0-9]+[EeDd] [0-9]+(?![^\s,;])|[^\s,;]+")  # 0.12E 04 is one word
_COMMA_IN_NUMBER = re.compile(r"[0-9],[0-9]")


class Value(NamedTuple):
    """A field as read, and the columns that it really stood in, as a slice."""

    slot: Slot
    value: int | float | str
    card: Card
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.card.text[self.start : self.end].strip()


class CardFault(Exception):
    """Why a card cannot be read, and the columns at fault."""

    def __init__(self, cause: str, slot: Slot | None, start: int, end: int) -> None:
        super().__init__(cause)
        self.cause, self.slot, self.start, self.end = cause, slot, start, end


def by_columns(card: Card, slots: Sequence[Slot]) -> list[Value]:
    """Read a card as FORTRAN IV did."""
    values = []
    for slot in slots:
        text = card.text[slot.start : slot.end]
        try:
            value = text.rstrip() if slot.edit.kind == "A" else read_as_fortran(text, slot.edit)
        except ValueError as error:
            raise CardFault(str(error), slot, slot.start, slot.end) from None
        values.append(Value(slot, value, card, slot.start, slot.end))
    return values


def split(card: Card, slots: Sequence[Slot], optional: int) -> tuple[list[Value], bool]:
    """Return a card's values, and whether it was aligned."""
    if slots[0].edit.kind == "A":
        return by_columns(card, slots), True
    fault = _misaligned(card.text, slots)
    if fault is None:
        return by_columns(card, slots), True
    _refuse_decimal_comma(card, slots)
    words = _unpack_switches(_words(card.data), slots)
    if card.blank or len(slots) - optional <= len(words) <= len(slots):
        try:
            return _by_separators(card, slots, words), False
        except CardFault as second:
            in_its_field = (
                second.slot and second.slot.start <= second.start < second.end <= second.slot.end
            )
            raise fault if in_its_field and second.slot is fault.slot else second from None
    if re.search(r"[,;\t]", card.data) or all(NUMBER.fullmatch(word) for word, _ in words):
        names = ", ".join(dict.fromkeys(slot.field.name for slot in slots))
        fault.cause += (
            f". Split at its separators, the card has {len(words)} where {len(slots)} "
            f"{'value is' if len(slots) == 1 else 'values are'} wanted ({names})"
        )
    raise fault


def remark(card: Card, slots: Sequence[Slot]) -> str:
    """Whatever follows the last field, apart from a sequence number."""
    return _beyond(card.text, slots[-1].end).strip()


def _beyond(text: str, end: int) -> str:
    if end > DATA_WIDTH or len(text) > CARD_WIDTH:
        return text[end:]
    return text[end:DATA_WIDTH]


def _misaligned(text: str, slots: Sequence[Slot]) -> CardFault | None:
    if text[: slots[0].start].strip() and not _abuts_cleanly(text, slots[0].start):
        return CardFault("the number starts before its field", slots[0], 0, slots[0].end)
    for slot in slots:
        field = text[slot.start : slot.end]
        cause = misalignment(field, slot.edit)
        if cause is None and _runs_on(text, slot, last=slot is slots[-1]):
            cause = f"'{field.strip()}' runs on past the field's last column"
        if cause:
            return CardFault(cause, slot, slot.start, slot.end)
    # FORTRAN ignored numbers past the format, but they mean a wrong card or a wrong count.
    rest = _beyond(text, slots[-1].end)
    words = _WORD.findall(rest)
    if words and all(NUMBER.fullmatch(word) for word in words):
        only_zeros = not re.search("[1-9]", rest)
        if not only_zeros or len(_WORD.findall(text[:DATA_WIDTH])) == len(slots):
            start = slots[-1].end + len(rest) - len(rest.lstrip())
            cause = f"'{rest.strip()}' lies past the last field that is read"
            return CardFault(cause, None, start, start + len(rest.strip()))
    return None


def _abuts_cleanly(text: str, column: int) -> bool:
    """Whether what stands in skipped columns stops before the first field begins."""
    return not re.fullmatch(r"[-+.0-9][.0-9]", text[column - 1 : column + 1])


def _runs_on(text: str, slot: Slot, last: bool) -> bool:
    """Whether a number is cut in two at its field's edge. Full fields may touch."""
    if " " in text[slot.end - 1 : slot.end + 1] or len(text) <= slot.end:
        return False
    if last:
        sequence_number = slot.end == DATA_WIDTH and DATA_WIDTH + 3 <= len(text) <= CARD_WIDTH
        return (
            not sequence_number
            and re.match(r"[.0-9]|[EeDd]?[ +-]?[0-9]", text[slot.end :]) is not None
        )
    field = text[slot.start : slot.end]
    return (
        slot.edit.kind != "I" and "." not in field and bool(re.match(r"[0-9]*\.", text[slot.end :]))
    )


def _refuse_decimal_comma(card: Card, slots: Sequence[Slot]) -> None:
    """Stop at a comma between digits on a card that does not separate its values by commas."""
    text = card.data
    comma = _COMMA_IN_NUMBER.search(text)
    if comma is None or all(slot.edit.kind == "I" for slot in slots):
        return
    other_separators = re.search(r";|[^\s,]\s+[^\s,]", re.sub(r"(?<=[EeDd]) ", "", text))
    in_columns = text.startswith(" ") and _misaligned(text.replace(",", "."), slots) is None
    if other_separators or in_columns or len(slots) == 1:
        slot = next((slot for slot in slots if slot.start <= comma.start() < slot.end), None)
        raise CardFault(
            "this comma may be a decimal comma, a thousands mark or a separator. Write decimals "
            "with a point, and separate the values of a card in one way only",
            slot,
            *comma.span(),
        )


def _words(text: str) -> list[tuple[str, int]]:
    """Each value and its column. Nothing between two commas is a blank field."""
    words: list[tuple[str, int]] = []
    for cell in re.finditer(r"([^,;]*)(?:[,;]|$)", text.rstrip(" \t,;")):
        if cell[0]:
            found = [(word[0], cell.start() + word.start()) for word in _WORD.finditer(cell[1])]
            words += found or [("", cell.start())]
    return words


def _unpack_switches(words: list[tuple[str, int]], slots: Sequence[Slot]) -> list[tuple[str, int]]:
    """One-column fields touch the number before them, so print shows `16 111` for 16, 1, 1, 1."""
    switches = [at for at, slot in enumerate(slots) if at and slot.edit.width == 1]
    count = len(switches)
    if not switches or len(words) != len(slots) - count or switches[-1] - switches[0] >= count:
        return words
    at = switches[0] - 1
    word, column = words[at]
    if not word.isdecimal() or len(word) <= count:
        return words
    digits = [(word[place], column + place) for place in range(len(word) - count, len(word))]
    return [*words[:at], (word[:-count], column), *digits, *words[at + 1 :]]


def _by_separators(card: Card, slots: Sequence[Slot], words: list[tuple[str, int]]) -> list[Value]:
    values = []
    padding = [("", len(card.data))] * (len(slots) - len(words))
    for slot, (word, start) in zip(slots, words + padding, strict=False):
        end = start + len(word)
        try:
            values.append(Value(slot, read_as_written(word, slot.edit), card, start, end))
        except ValueError as error:
            raise CardFault(str(error), slot, start, end) from None
    return values

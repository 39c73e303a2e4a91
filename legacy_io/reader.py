"""Reads a deck card by card, and remembers where every value stood."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from legacy_io.cards import DATA_WIDTH, Card, split_cards
from legacy_io.columns import CardFault, Value, by_columns, plain_values, remark
from legacy_io.errors import Finding, InputError, Key, ModelError, marked
from legacy_io.jobs import COMPLETE, unread_note
from legacy_io.layout import Layout, Slot
from legacy_io.schema import Model
from legacy_io.splitting import EmptyCells, split
from legacy_io.text import printable

M = TypeVar("M", bound=Model)

_MOST_NAMED = 4


class Record(NamedTuple):
    """One card as read."""

    layout: Layout
    card: Card
    fields: Sequence[Value]
    aligned: bool

    def __call__(self, name: str) -> Any:
        """The value of the field with this FORTRAN name."""
        return self.field(name).value

    def field(self, name: str) -> Value:
        return self.fields[self.layout.places[name]]

    @property
    def keyed(self) -> dict[str, Any]:
        """The values under the model's names, ready to be passed as keyword arguments."""
        return {v.slot.field.key: v.value for v in self.fields if v.slot.field.key}

    @property
    def zero(self) -> bool:
        return not any(value.value for value in self.fields)


class CardReader:
    """The cards of one deck, taken in order.

    `at` tells the reader which part of the model a card fills, so that `build` can put the
    model's own findings on the right line and columns.
    """

    def __init__(
        self, deck: str | Sequence[Card], name: str = "deck", *, strict: bool = False
    ) -> None:
        self.name, self.strict = name, strict
        self.notes: list[str] = []
        self.records: list[Record] = []
        self._cards = split_cards(deck) if isinstance(deck, str) else deck
        self._next = 0
        self._places: dict[Key, Value] = {}
        self._errors: list[str] = []
        self._said: set[str] = set()
        self._implied: list[Value] = []
        self._implied_note = 0
        self._empty_cells = EmptyCells()

    def peek(self) -> Card | None:
        """The next card, left unread; None at the end of the deck."""
        return self._cards[self._next] if self._next < len(self._cards) else None

    def skip_while(self, unwanted: Callable[[Card], object]) -> None:
        while (card := self.peek()) is not None and unwanted(card):
            self._next += 1

    def read(self, layout: Layout, at: Key = ()) -> Record:
        """Read the next card. Each field with a key is remembered as `(*at, key)`."""
        record = self._read(layout, layout.slots)
        if at:
            self._places[at] = record.fields[0]
        for value in record.fields:
            if value.slot.field.key:
                self._places[(*at, value.slot.field.key)] = value
        return record

    def read_final(self, layout: Layout, at: Key = ()) -> Record | None:
        """Read a card that the end of the file may stand in for."""
        return None if self.peek() is None else self.read(layout, at)

    def read_list(self, layout: Layout, count: int, at: Key = ()) -> list[Any]:
        """Read `count` values from as many cards as they fill, remembered as `(*at, 0)` on."""
        values: list[Value] = []
        while len(values) < count:
            values += self._read(layout, layout.slots[: count - len(values)]).fields
        self._places.update({(*at, index): value for index, value in enumerate(values)})
        if values and at:
            self._places[at] = values[0]
        return [value.value for value in values]

    def count(self, record: Record, name: str, least: int = 0) -> int:
        """A field that says how many cards or values follow."""
        count: int = record(name)
        if count < least:
            raise self.fail(record.field(name), f"must be {least} or more, not {count}")
        return count

    def switch(self, record: Record, name: str) -> bool:
        """A field that is 0 or 1."""
        if record(name) not in (0, 1):
            self.error(record.field(name), f"must be 0 or 1, not {record(name)}")
        return bool(record(name))

    def locate(self, key: Key, value: Value) -> None:
        """Have findings on `key`, and on anything under it, point at this field."""
        self._places[key] = value

    def note(self, value: Value, text: str) -> None:
        self.notes.append(f"{self._place(value)}: {text}")

    def error(self, value: Value, text: str) -> None:
        """Record a fault and read on. `build` reports it with the model's own findings."""
        self._errors.append(self._describe(value, text))

    def fail(self, value: Value, text: str) -> InputError:
        """The exception for a fault that leaves the next cards' meaning unknown."""
        return self._stop(self._describe(value, text))

    def build(self, make: Callable[[], M]) -> M:
        """Make one problem's model, and report all that is wrong with it or with its cards."""
        self._errors += [self._show(fault, card) for card, fault in self._empty_cells.doubts]
        try:
            model = make()
        except ModelError as error:
            raise self._stop(*(self._word(f, self._describe) for f in error.findings)) from None
        if self._errors:
            raise self._stop()
        self.notes += [self._word(finding, self._mention) for finding in model.notes]
        self._places = {}
        return model

    def finish(self) -> None:
        """Note any cards that were never read."""
        self.notes += unread_note(self.name, self._cards[self._next :], COMPLETE)

    def _read(self, layout: Layout, slots: Sequence[Slot]) -> Record:
        card = self.peek()
        if card is None:
            where = f"after line {self._cards[-1].line}" if self._cards else "before any data"
            names = ", ".join(field.name for field in layout.fields)
            raise self._stop(f"{self.name}: the deck ends {where}; wanted {layout}: {names}")
        self._next += 1
        if slots[0].edit.kind != "A" and (values := plain_values(card, slots)):
            record = Record(layout, card, values, True)
        else:
            record = self._read_with_notes(layout, card, slots)
        if not self.strict:
            self._empty_cells.see(record.fields, record.aligned)
        self.records.append(record)
        return record

    def _read_with_notes(self, layout: Layout, card: Card, slots: Sequence[Slot]) -> Record:
        try:
            if self.strict:
                record = Record(layout, card, by_columns(card, slots), True)
            else:
                record = Record(layout, card, *split(card, slots, layout.optional))
        except CardFault as fault:
            raise self._stop(self._explain(fault, card, layout)) from None
        if record.aligned:
            self._note_columns(record, slots)
        else:
            self._note_separators(record, slots)
        return record

    def _note_columns(self, record: Record, slots: Sequence[Slot]) -> None:
        for value in record.fields:
            if value.slot.edit.decimals and value.value and "." not in value.text:
                self._note_implied_point(value)
        is_word = slots[0].edit.kind == "A" and slots[0].end < DATA_WIDTH  # as END OF DATA
        if not is_word and (ignored := remark(record.fields[0].card, slots)):
            self._note_once(
                # One that begins with a number may be data, so each of those is noted.
                str(record.card.line) if ignored[0] in "+-.0123456789" else "remark",
                f"{self.name}, line {record.card.line}: '{printable(ignored)}' lies past the last "
                "field and is not read",
            )

    def _note_implied_point(self, value: Value) -> None:
        """One note for a deck, which names the first few such numbers and counts the rest."""
        self._implied.append(value)
        first, *later = self._implied[:_MOST_NAMED]
        text = (
            f"{self._place(first)}: '{first.text}' has no decimal point, so "
            f"{first.slot.edit} implies one and it is {first.value:.12g}"
        )
        for each in later:
            text += (
                f"; likewise {each.slot.field.name} = {each.value:.12g} on line {each.card.line}"
            )
        if more := len(self._implied) - 1 - len(later):
            text += f"; and {more} more"
        if not later:
            self._implied_note = len(self.notes)
            self.notes.append(text)
        self.notes[self._implied_note] = text

    def _note_separators(self, record: Record, slots: Sequence[Slot]) -> None:
        said = (
            f"{self.name}, line {record.card.line}: not in its columns, so read by its separators"
        )
        try:
            punched = by_columns(record.card, slots)
        except CardFault:
            punched = list(record.fields)
        changed = [
            f"{ours.slot.field.name} = {ours.value:.12g} where FORTRAN IV read {theirs.value:.12g}"
            for ours, theirs in zip(record.fields, punched, strict=True)
            if ours.value != theirs.value
        ]
        if changed:
            self.notes.append(f"{said}: {'; '.join(changed)}")
        else:
            self._note_once("separators", f"{said}, as is any later card like it")

    def _note_once(self, kind: str, text: str) -> None:
        if kind not in self._said:
            self._said.add(kind)
            self.notes.append(text)

    def _stop(self, *messages: str) -> InputError:
        return InputError("\n".join([*self._errors, *messages]))

    def _word(self, finding: Finding, say: Callable[[Value, str], str]) -> str:
        """Put a finding on the card of its value, or else of the nearest thing that holds it."""
        for length in range(len(finding.key), 0, -1):
            if value := self._places.get(finding.key[:length]):
                return say(value, finding.text)
        return f"{self.name}: {finding}"

    def _place(self, value: Value) -> str:
        return _place(self.name, value.card, value.start, value.end, value.slot)

    def _mention(self, value: Value, text: str) -> str:
        return f"{self._place(value)}: {text}"

    def _describe(self, value: Value, text: str) -> str:
        return f"{self._mention(value, text)}\n{marked(value.card.text, value.start, value.end)}"

    def _show(self, fault: CardFault, card: Card) -> str:
        return (
            f"{_place(self.name, card, fault.start, fault.end, fault.slot)}: "
            f"{printable(fault.cause)}\n{marked(card.text, fault.start, fault.end)}"
        )

    def _explain(self, fault: CardFault, card: Card, layout: Layout) -> str:
        wanted = f"{layout}, FORMAT({layout.format})"
        if fault.slot:
            kind = "a whole number" if fault.slot.edit.kind == "I" else "a number"
            wanted = f"{kind} in columns {fault.slot.columns} of {wanted}"
        return (
            f"{self._show(fault, card)}\n  Expected {wanted}.\n"
            "  If this is another kind of card, a card before it is missing or extra."
        )


def _place(name: str, card: Card, start: int, end: int, slot: Slot | None) -> str:
    columns = f"columns {start + 1}-{end}" if end - start > 1 else f"column {start + 1}"
    field = f", {slot.field.name} ({slot.field.meaning})" if slot else ""
    return f"{name}, line {card.line}, {columns}{field}"

"""Numbers as people type them: with a comma or a point, grouped or not, with or without their unit."""

import math
import re
from dataclasses import dataclass

from offers.text import Text

_NUMBER_AND_UNIT = re.compile(r"€?\s*([+-]?)\s*([0-9.,][0-9.,'’ ]*)(.*)", re.DOTALL)
_LONGEST = 40
_SAME_UNIT = {
    "€": "eur",
    "euros": "eur",
    "euro": "eur",
    "anno": "year",
    "mese": "month",
    "mesi": "months",
    "mq": "m2",
    "²": "2",
    "³": "3",
}


class BadValue(ValueError):
    def __init__(self, reason: Text) -> None:
        super().__init__(reason.render("en"))
        self.reason = reason


@dataclass(frozen=True)
class Quantity:
    """A field's unit and plausible range.

    `grouped` says how to read `2.700`: as thousands (kWh, euros), or as a decimal (prices, kW).
    `mistaken_for` lists other units that people use, each with its factor to this one.
    """

    unit: str
    low: float
    high: float
    grouped: bool = False
    whole: bool = False
    mistaken_for: tuple[tuple[str, float], ...] = ()

    def read(self, typed: object) -> float:
        value = self._parse(typed)
        if self.whole and value != int(value):
            raise BadValue(Text("Enter a whole number.", "Inserisci un numero intero."))
        if not self.low <= value <= self.high:
            raise BadValue(self._out_of_range(value))
        return value + 0.0

    def _parse(self, typed: object) -> float:
        if isinstance(typed, int | float) and not isinstance(typed, bool) and abs(typed) < math.inf:
            return float(max(-1e300, min(1e300, typed)))
        if isinstance(typed, str) and len(typed) <= _LONGEST:
            parts = _NUMBER_AND_UNIT.fullmatch(" ".join(typed.replace("−", "-").split()))
            if parts and (value := parse_digits(parts[2].strip(), self.grouped)) is not None:
                self._check_unit(parts[3])
                return -value if parts[1] == "-" else value
        reason = Text(
            "Enter a number from {low} to {high}{unit}.", "Inserisci un numero da {low} a {high}{unit}."
        )
        raise BadValue(reason.format(low=self.low, high=self.high, unit=self._spaced_unit))

    @property
    def _spaced_unit(self) -> str:
        return " " + self.unit.replace("EUR", "€") if self.unit else ""

    def _check_unit(self, typed: str) -> None:
        unit = _plain_unit(self.unit)
        accepted = ["", unit, f"{unit}/year", unit.partition("/")[0]]
        if unit == "smc":
            accepted += ["mc", "m3", "sm3"]
        if _plain_unit(typed) not in accepted:
            reason = Text(
                "We cannot read “{typed}” here. Enter just a number{unit}, converted if need be.",
                "Qui non possiamo leggere «{typed}». Inserisci solo un numero{unit}, convertito se serve.",
            )
            raise BadValue(reason.format(typed=typed.strip(), unit=self.unit and ", in" + self._spaced_unit))

    def _out_of_range(self, value: float) -> Text:
        reason = Text(
            "This must be from {low} to {high}{unit}.", "Il valore deve essere tra {low} e {high}{unit}."
        ).format(low=self.low, high=self.high, unit=self._spaced_unit)
        mend = Text("If it is in {other}, write {mended}.", "Se è in {other}, scrivi {mended}.")
        mends = [
            mend.format(other=other, mended=value * factor)
            for other, factor in self.mistaken_for
            if value > 0 and self.high / 100 <= value * factor <= self.high / 2
        ]
        return Text.joined([reason, *mends])


def _plain_unit(unit: str) -> str:
    unit = unit.casefold().replace(" ", "")
    for written, plain in _SAME_UNIT.items():
        unit = unit.replace(written, plain)
    return unit


def parse_digits(digits: str, grouped: bool) -> float | None:
    """The number that these digits and separators make, or None.

    Only `2.700` is ambiguous; `grouped` settles it.
    """
    if thousands := re.fullmatch(
        r"([1-9][0-9]{0,2}([.,'’ ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?", digits
    ):
        whole, separator, decimals = thousands.groups()
        if grouped or decimals or separator not in ".," or whole.count(separator) > 1:
            return float(f"{whole.replace(separator, '')}.{decimals or 0}")
    if re.fullmatch(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+", digits):
        return float(digits.replace(",", "."))
    return None


def split_numbers(typed: str) -> list[str]:
    """Values parted by spaces, semicolons, slashes or line breaks; by commas only if nothing else parts them."""
    parts = [part.rstrip(",") for part in re.split(r"[\s;/]+", typed.strip()) if part.rstrip(",")]
    return parts[0].split(",") if len(parts) == 1 and parts[0].count(",") > 1 else parts

"""Other courses that the wholesale price could take."""

from dataclasses import dataclass, replace
from datetime import date

from offers.market.indices import PUN_SERIES, Curves
from offers.months import add_months
from offers.text import Text

SWING = 0.30
CRISIS_YEAR = 2022
_SUPPOSING = {
    "forecast": Text("At the wholesale prices that we assume", "Con i prezzi all'ingrosso che ipotizziamo"),
    "down": Text("With wholesale prices {percent}% lower", "Con prezzi all'ingrosso più bassi {percent:of}%"),
    "up": Text("With wholesale prices {percent}% higher", "Con prezzi all'ingrosso più alti {percent:of}%"),
    "last_12_months": Text(
        "With the wholesale prices of the last twelve months",
        "Con i prezzi all'ingrosso degli ultimi dodici mesi",
    ),
    str(CRISIS_YEAR): Text(
        "In a price crisis like that of {year}", "In una crisi dei prezzi come quella del {year}"
    ),
}


@dataclass(frozen=True)
class Scenario:
    """One course of the wholesale price."""

    key: str
    label: Text
    curves: Curves

    @property
    def supposing(self) -> Text:
        """The words that begin a sentence about this scenario."""
        return _SUPPOSING[self.key].format(percent=SWING * 100, year=str(CRISIS_YEAR))


def scenarios(curves: Curves, index: str, as_of: date) -> list[Scenario]:
    """The scenarios to try, the comparison's own values first.

    A past year is left out unless all of it is published.
    """
    series = PUN_SERIES if index == "PUN" else (index,)
    base = Text("Your own value", "Il tuo valore") if curves.given else Text("Forecast", "Previsione")
    found = [Scenario("forecast", base, curves)]
    for key, sign, change in (("down", "−", -SWING), ("up", "+", SWING)):
        label = Text("{base} {sign}{percent}%", "{base} {sign}{percent}%")
        label = label.format(base=base, sign=sign, percent=SWING * 100)
        found.append(Scenario(key, label, replace(curves, scale=1 + change)))

    def replay(key: str, label: Text, first: date) -> None:
        if given := curves.stored.published_year(series, first):
            found.append(Scenario(key, label, Curves(curves.stored, given)))

    if last := curves.stored.last_published(series, as_of):
        label = Text(
            "Last 12 published months (to {last:month})", "Ultimi 12 mesi pubblicati (a {last:month})"
        )
        replay("last_12_months", label.format(last=last), add_months(last, -11))
    crisis = Text("Prices of {year}", "Prezzi del {year}").format(year=str(CRISIS_YEAR))
    replay(str(CRISIS_YEAR), crisis, date(CRISIS_YEAR, 1, 1))
    return found

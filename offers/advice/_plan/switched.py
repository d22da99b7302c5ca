"""A comparison in which each offer is priced as a course: the current offer up to a switch, and then that one."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from offers.advice.contest import Contest
from offers.months import add_months
from offers.pricing._switching import Switch, Switched, SwitchedTable, Throughout
from offers.pricing.compare import Comparison, Current, cheapest_first
from offers.pricing.contracts import Contract, Lineup, Variants
from offers.pricing.engine import ChargeTable, Costs
from offers.pricing.estimate import Estimate
from offers.supply.household import Household
from offers.text import Note, Text

_MOST_SHORT_LISTED = 20  # each needs its own row of charges, so they cannot be ranked by the thousand
_ONLY_ITS_MONTHS = Text(
    "Its price lasts {months} {months:month|months}. After that we count what doing nothing would cost.",
    "Il prezzo vale {months} {months:mese|mesi}. Per i mesi successivi contiamo quanto spenderesti senza cambiare.",
)


class CourseEstimate(Estimate):
    """An offer's estimate over a whole course. What is said of the offer itself comes from `alone`."""

    alone: Estimate

    def __init__(self, alone: Estimate, contract: Contract, costs: Costs, row: int) -> None:
        vars(self).update(
            alone=alone, asked=contract, contract=contract, costs=costs, row=row, is_current=alone.is_current
        )

    @cached_property
    def variants(self) -> Variants:
        return Variants.of(self.contract, self.costs.setting.household)

    @property
    def doubt(self) -> Text | None:
        return self.alone.doubt

    @property
    def _months_claimed(self) -> None:
        """None: a course is known for the whole period."""

    def _price_too_low(self) -> Iterator[Text]:
        return self.alone._price_too_low()

    def _slips(self) -> tuple[Text, ...]:
        return self.alone._slips()

    def _assumed_notes(self) -> Iterator[Note]:
        return self.alone._assumed_notes()

    def _term_notes(self) -> Iterator[Note]:
        if self.is_current:
            return self.alone._term_notes() if self.costs is self.alone.costs else iter(())
        if isinstance(self.contract, Switched) and self.contract.afterwards:
            return iter([Note(_ONLY_ITS_MONTHS.format(months=self.alone._months_claimed), warning=True)])
        return super()._term_notes()


def alone(estimate: Estimate) -> Estimate:
    """The offer's own estimate, from the first month and with no exit fee."""
    return estimate.alone if isinstance(estimate, CourseEstimate) else estimate


def is_least(estimate: Estimate) -> bool:
    """Whether it stands for doing nothing at its cheapest: the current terms, and then the best offer."""
    return isinstance(estimate.contract, Throughout) and estimate.costs is not alone(estimate).costs


def held_throughout(held: Estimate, course: Estimate) -> Estimate:
    """The current offer, taken to cost what `course` does for the whole period."""
    contract = Throughout(held.offer, held.contract.choice, held.contract.months_run, course=course.contract)
    return CourseEstimate(held, contract, course.costs, course.row)


class Switching:
    """Prices the offers of a comparison after one and the same switch.

    `staying` is what doing nothing costs, if the courses are to be measured against that.
    """

    def __init__(self, plain: Contest, switch: Switch, staying: Estimate | None) -> None:
        self.plain, self.switch, self.staying = plain, switch, staying
        self._costs: dict[ChargeTable, Costs] = {}
        self._courses: dict[Estimate, Estimate] = {}

    def table(self, offers: ChargeTable) -> ChargeTable:
        if not (self.switch.after or self.switch.exit_fee):
            return offers
        return SwitchedTable(offers, self.switch, self.plain.setting.household)

    def costs(self, alone: Costs) -> Costs:
        if alone.table not in self._costs:
            table = self.table(alone.table)
            self._costs[alone.table] = alone if table is alone.table else Costs(table, alone.setting)
        return self._costs[alone.table]

    def course_of(self, estimate: Estimate) -> Estimate:
        if estimate not in self._courses:
            self._courses[estimate] = self._course_of(estimate)
        return self._courses[estimate]

    def _course_of(self, estimate: Estimate) -> Estimate:
        contract = Switched(estimate.offer, estimate.contract.choice, switch=self.switch)
        if estimate._months_claimed and self.staying:
            contract = replace(contract, afterwards=self.staying.contract)
        if contract.afterwards or (estimate.offer.terms_until and self.switch.after):
            # Its months differ from every other offer's, so it cannot share their table.
            setting = self.plain.setting
            costs = Costs(Lineup([Variants.of(contract, setting.household)]).table, setting)
            return CourseEstimate(estimate, contract, costs, 0)
        costs = self.costs(estimate.costs)
        return (
            estimate if costs is estimate.costs else CourseEstimate(estimate, contract, costs, estimate.row)
        )

    def contest(self, for_household: Callable[[Household], Comparison]) -> Contest:
        """The contest among the courses. `for_household` gives their comparison for another household."""
        plain, ranking = self.plain.comparison, self.plain.comparison.ranking
        offers = [estimate for estimate in plain.named if not estimate.is_current]
        if ranking and not self.plain._something_lasts:
            offers += plain.at_rows(self.plain.rows[:_MOST_SHORT_LISTED])
            ranking = None
        if ranking:
            held_row = ranking.catalogue.row_of.get(self.switch.held.offer.id)
            ranking = ranking._at(self.costs(ranking.costs), without=held_row)
        staying = [self.staying] if self.staying else []
        courses = CourseComparison(
            setting=plain.setting,
            offers=plain.offers,
            named=cheapest_first([*map(self.course_of, offers), *staying]),
            page=(),
            leaders=(),
            set_apart=plain.set_apart,
            not_priced=plain.not_priced,
            ranking=ranking,
            current=Current(self.switch.held.offer.id) if staying else None,
            provenance=plain.provenance,
            filters=plain.filters,
            switching=self,
            again=for_household,
        )
        return CourseContest(courses, self.plain)


@dataclass(frozen=True, eq=False, kw_only=True)
class CourseComparison(Comparison):
    """Every total covers the same months and counts the exit fee, so the comparison itself has no fee to add."""

    switching: Switching
    again: Callable[[Household], Comparison]

    def at_rows(self, rows: Iterable[int]) -> list[Estimate]:
        return [self.switching.course_of(one) for one in self.switching.plain.comparison.at_rows(rows)]

    def estimate_of(self, offer_id: str) -> Estimate | None:
        found = self.switching.plain.comparison.estimate_of(offer_id)
        if found is None or found.is_current:
            return found and self.held
        return self.switching.course_of(found)

    def for_household(self, household: Household, limit: int = 0, offset: int = 0) -> Comparison:
        return self.again(household)

    @property
    def _later_start(self) -> date | None:
        after = self.switching.switch.after
        return add_months(self.household.start, after) if after else None

    def _joined(self, offers: ChargeTable) -> ChargeTable:
        return self.switching.table(offers)


class CourseContest(Contest):
    """A contest among courses, which judges each offer's price by that offer alone."""

    def __init__(self, courses: CourseComparison, plain: Contest) -> None:
        super().__init__(courses)
        self._plain = plain

    def price_warnings(self, estimate: Estimate) -> tuple[Text, ...]:
        return self._plain.price_warnings(alone(estimate))

"""Answers a list of supplies, one after another."""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from comparator.compare import readers
from comparator.compare.errors import BadRequest
from comparator.compare.many.listing import Listed, Listing, column_of
from comparator.compare.run import SupplyAnswer, answer_request
from comparator.language import say
from comparator.store.snapshot import Snapshot
from comparator.traffic import give_way
from offers.pricing.provenance import staleness
from offers.text import Text


class Answered(NamedTuple):
    """A supply with its answer, or else with what is wrong in each column."""

    listed: Listed
    answer: SupplyAnswer | None
    errors: dict[str, list[str]]

    @property
    def saving(self) -> float:
        plan = self.answer.decision.plan if self.answer else None
        return plan.saving_at_least if plan else 0

    @property
    def remarks(self) -> list[Text]:
        """What keeps this supply's answer from being taken as it stands."""
        if self.answer is None:
            return []
        for_all = list(self.answer.comparison._catalogue_notes())
        return [
            *self.listed.remarks,
            *(note.text for note in self.answer.pressing_notes if note not in for_all),
        ]


class Run:
    """One pass over a list. An answer holds the whole market's costs, so keep only what is needed of each."""

    def __init__(self, listing: Listing, snapshot: Snapshot, as_of: date) -> None:
        self._listing, self._snapshot, self._as_of = listing, snapshot, as_of
        self._notes = dict.fromkeys(map(say, listing.notes))
        self.saving = 0.0

    def __iter__(self) -> Iterator[Answered]:
        for listed in self._listing.supplies:
            give_way()
            answered = self._answered(listed)
            self.saving = round(self.saving + answered.saving, 2)
            if answered.answer:
                self._notes |= dict.fromkeys(_about_our_figures(answered.answer))
            yield answered

    @property
    def notes(self) -> list[str]:
        """What holds for the whole list, each said once."""
        return list(self._notes)

    def _answered(self, listed: Listed) -> Answered:
        errors = {column: [say(fault)] for column, fault in listed.faults.items()}
        if errors:
            return Answered(listed, None, errors)
        try:
            (answer,) = answer_request(
                _with_offer_named(listed.request), self._snapshot, self._as_of
            ).supplies
        except BadRequest as bad:
            for fault in bad.faults:
                errors.setdefault(column_of(fault.path), []).append(fault.message)
            return Answered(listed, None, errors)
        return Answered(listed, answer, {})


def day_of(typed: Any, today: date) -> date:
    """The day of the comparison, for the whole list. Raises `BadRequest`."""
    try:
        return readers.day(typed) if typed else today
    except ValueError as error:
        raise BadRequest.at(("as_of",), str(error)) from None


def _with_offer_named(request: dict[str, Any]) -> dict[str, Any]:
    own = [{"name": _("Your offer"), **offer} for offer in request.get("own_offers", ())]
    return request | {"own_offers": own, "limit": 0}


def _about_our_figures(answer: SupplyAnswer) -> Iterator[str]:
    comparison = answer.comparison
    if answer.catalogue_is_missing:
        yield _("No market offers are loaded.")
    yield from (say(note.text) for note in comparison._catalogue_notes() if note.warning)
    for estimate in (comparison.named or comparison.leaders)[:1]:
        yield from map(say, staleness(estimate.costs, with_forecast=True))

"""Which offers a request names, among the built-in, the household's own and the imported."""

import re

from comparator.compare import resolve
from comparator.compare.schema import Supply
from comparator.store.snapshot import Snapshot
from offers.pricing.catalogue import Catalogue
from offers.pricing.imported import Unpriced
from offers.pricing.offer import Offer
from offers.supply.household import Customer, Household
from offers.text import Text

_IMPORTED_ID = re.compile(r"\w+/.+")
_GONE = Text(
    "This offer is gone: it was withdrawn, or is not in our list.",
    "Questa offerta non c'è più: è stata ritirata, o non è nel nostro elenco.",
)
_FOR_HOMES = Text(
    "Its prices are for homes, so they cannot be those of a condominium's common parts.",
    "I suoi prezzi sono per le abitazioni, quindi non possono essere quelli delle parti comuni.",
)


class Selection:
    def __init__(
        self, asked: Supply, household: Household, snapshot: Snapshot, catalogue: Catalogue | None
    ) -> None:
        self._commodity, self._catalogue = household.commodity, catalogue
        self.known = {offer.id: offer for offer in (*snapshot.offers, *snapshot.hidden)}
        resolve.check_conditions(asked, list(self.known.values()))
        self.known |= {offer.id: offer for offer in resolve.own_offers_of(asked, household, self.known)}
        hidden = {offer.id for offer in snapshot.hidden}
        usual = [
            name
            for name, offer in self.known.items()
            if offer.commodity is self._commodity
            and name not in hidden
            and not offer.holders_only
            and not (household.customer is Customer.CONDOMINIUM and offer.customer is Customer.HOUSEHOLD)
        ]
        field_of = dict.fromkeys(usual if asked.offers is None else asked.offers, "offers")
        field_of |= dict.fromkeys(asked.picks, "picks")
        if asked.current:
            field_of[asked.current.id] = "current"
            hidden.discard(asked.current.id)  # still priced for someone who is on it
        found = [
            _gone(name) if name in hidden else self._find(name, field) for name, field in field_of.items()
        ]
        if asked.current and household.is_common_parts:
            found = [_unless_for_homes(one) if one.id == asked.current.id else one for one in found]
        self.offers = [one for one in found if isinstance(one, Offer)]
        self.unavailable = [one for one in found if isinstance(one, Unpriced)]

    def _find(self, offer_id: str, field: str) -> Offer | Unpriced:
        if offer_id in self.known or not _IMPORTED_ID.fullmatch(offer_id):
            return resolve.offer_named(offer_id, self.known, field, self._commodity)
        if self._catalogue is None:
            return _gone(offer_id)
        return (
            self._catalogue.by_id.get(offer_id) or self._catalogue.unpriced.get(offer_id) or _gone(offer_id)
        )


def _gone(offer_id: str) -> Unpriced:
    return Unpriced(offer_id, Text.verbatim(offer_id), _GONE)


def _unless_for_homes(held: Offer | Unpriced) -> Offer | Unpriced:
    is_for_homes = isinstance(held, Offer) and held.customer is Customer.HOUSEHOLD
    return Unpriced(held.id, held.name, _FOR_HOMES) if is_for_homes else held

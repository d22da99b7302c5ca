"""The catalogue for condominiums' common parts: the electricity offers for other uses than homes.

It is kept apart from the households', which then neither see these offers nor pay for their ranking.
"""

from collections.abc import Iterable, Mapping
from datetime import date

from offers.pricing.catalogue import Catalogue
from offers.readers.portal.listing import _listing, catalogue_of
from offers.readers.portal.records import Record
from offers.supply.commodity import Commodity
from offers.text import Text

_NONE = Text(
    "Our list has no offers for common parts. Whoever runs this site should import again the Portale Offerte's whole "
    "electricity files.",
    "Nel nostro elenco mancano le offerte per le parti comuni. Chi gestisce il sito deve importare di nuovo i file "
    "completi della luce dal Portale Offerte.",
)
_ONLY_PLACET = Text(
    "For common parts our list has only the standard PLACET offers, and none of the free market's. Whoever runs this "
    "site should import again the Portale Offerte's whole electricity files.",
    "Per le parti comuni il nostro elenco ha solo le offerte standard PLACET, non quelle del mercato libero. Chi "
    "gestisce il sito deve importare di nuovo i file completi della luce dal Portale Offerte.",
)
_FREE_MARKET, _PLACET = "market-electricity", "placet-electricity"


def common_parts_catalogue(
    files: Iterable[tuple[str, Iterable[Record], date]], corrected_names: Mapping[str, str]
) -> Catalogue | None:
    """From each file's kind, records and day. None without an electricity file; empty if those have no such offer."""
    listings = {kind: _listing(kind, records, day, for_common_parts=True) for kind, records, day in files}
    if not listings.keys() & {_FREE_MARKET, _PLACET}:
        return None
    catalogue = catalogue_of(Commodity.ELECTRICITY, list(listings.values()), corrected_names)
    if catalogue is None:
        catalogue = Catalogue([], [record for listing in listings.values() for record in listing.unpriced])
        catalogue._lacks = _NONE
    elif not (_FREE_MARKET in listings and listings[_FREE_MARKET].offers):
        catalogue._lacks = _ONLY_PLACET
    return catalogue

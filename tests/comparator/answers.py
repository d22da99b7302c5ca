"""Answers to requests, on made-up markets."""

from datetime import date
from functools import cache

from comparator.compare.answer import answer_json
from comparator.compare.run import answer_request
from comparator.store.catalogue import CatalogueFiles
from comparator.store.snapshot import Snapshot
from offers.market.snapshot import shipped_market
from offers.plugins import discover
from offers.readers.files import File
from offers.readers.portal._common_parts import common_parts_catalogue
from offers.readers.portal.listing import catalogue_of, translate
from offers.readers.portal.records import read_xml
from offers.supply.commodity import Commodity
from tests.helpers import TODAY, uploads
from tests.made_up.market import catalogue, component, offer_file, row


def snapshot_of(*records, listed_on=TODAY):
    catalogues, common_parts = dict.fromkeys(Commodity), None
    if records:
        file = read_xml(File("offers.xml", offer_file(*records)))
        listing = translate(file.kind, file.records, listed_on)
        catalogues = {commodity: catalogue_of(commodity, [listing], {}) for commodity in Commodity}
        common_parts = common_parts_catalogue([(file.kind, file.records, listed_on)], {})
    files = CatalogueFiles(_catalogues=catalogues, _common_parts=[common_parts])
    return Snapshot(shipped_market(), discover(), catalogue_files=files)


def answer(snapshot, **request):
    return answer_json(answer_request({"commodity": "electricity"} | request, snapshot, TODAY))


@cache
def generated(seed, commodity, is_old):
    records = catalogue(40, gas=commodity == "gas", seed=seed)
    for cheap in records[:3]:
        cheap["DettaglioOfferta"]["DESCRIZIONE"] = "Riservata ai dipendenti"
        cheap["ComponenteImpresa"][-1] = component(row(-50, "01"), area="01")
    records[3]["ValiditaOfferta"]["DATA_FINE"] = "01/02/2026_23:59:59"
    return snapshot_of(*records, listed_on=date(2026, 3, 1) if is_old else TODAY)


MINE = {"own_offers": [{"id": "mine", "price": 0.3, "fee": 150}], "current": {"id": "mine"}}


def amounts(outcome):
    return [outcome[part]["amount"] for part in ("before", "after", "saving")]


def profile_of(site, files):
    return site.post("/api/v1/meter", {"files": uploads(files)}).json()["understood"][0]["meter_profile"]

"""Ranking a catalogue for a new household, against NREL PySAM working out one bill."""

import random
import tracemalloc
from collections.abc import Callable
from datetime import date

from PySAM import Utilityrate5

from benchmarks.common import FILE_NAME, OFFERS, PLACES, report, report_ratio, side_by_side
from offers.market.snapshot import shipped_market
from offers.pricing.catalogue import Catalogue, Filters
from offers.pricing.setting import Setting
from offers.readers.files import File
from offers.readers.portal._common_parts import common_parts_catalogue
from offers.readers.portal.listing import catalogue_of, translate
from offers.readers.portal.records import OfferRecords, read_xml
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, Household
from offers.supply.places import find_place
from tests.made_up.market import catalogue as made_up_records
from tests.made_up.market import non_domestic, offer_file

TODAY = date(2026, 12, 21)
FOR_OTHER_USES = 2500


def pysam_bill() -> Callable[[], object]:
    """One year of hourly use under three time bands and a monthly fee. Only `execute` is timed."""
    model = Utilityrate5.new()
    model.Lifetime.assign({"analysis_period": 1, "system_use_lifetime_output": 0, "inflation_rate": 0})
    model.SystemOutput.assign({"gen": [0] * 8760, "degradation": [0]})
    model.Load.load = [random.uniform(0.1, 0.6) for _ in range(8760)]
    model.ElectricityRates.assign(
        {
            "en_electricity_rates": 1,
            "rate_escalation": [0],
            "ur_metering_option": 0,
            "ur_monthly_fixed_charge": 12,
            "ur_ec_sched_weekday": [[3] * 7 + [2] + [1] * 11 + [2] * 4 + [3]] * 12,
            "ur_ec_sched_weekend": [[3] * 24] * 12,
            "ur_ec_tou_mat": [
                [band, 1, 1e38, 0, price, 0] for band, price in ((1, 0.22), (2, 0.2), (3, 0.18))
            ],
        }
    )
    model.execute()
    assert model.Outputs.utility_bill_wo_sys_year1 > 500
    return model.execute


def records_of(count: int, for_other_uses: int = 0) -> OfferRecords:
    others = map(non_domestic, made_up_records(for_other_uses, seed=1))
    return read_xml(File(FILE_NAME, offer_file(*made_up_records(count), *others)))


def for_households(file: OfferRecords) -> Catalogue:
    return catalogue_of(Commodity.ELECTRICITY, [translate(file.kind, file.records, TODAY)], {})


def for_common_parts(file: OfferRecords) -> Catalogue:
    return common_parts_catalogue([(file.kind, file.records, TODAY)], {})


def megabytes_kept(build: Callable[[], object]) -> float:
    tracemalloc.start()
    kept = build()
    size, _peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del kept
    return size / 1e6


def ranking_of(catalogue: Catalogue, customer: Customer = Customer.HOUSEHOLD) -> Callable[[], object]:
    print(
        f"  ({len(catalogue.offers)} offers priced, "
        f"{len(catalogue.table.rate)} charges, {len(catalogue.table.bases.bases)} bases)"
    )

    def rank() -> None:
        place, annual = find_place(random.choice(PLACES)), random.uniform(900, 6000)
        household = Household(
            commodity=Commodity.ELECTRICITY, as_of=TODAY, annual=annual, place=place, customer=customer
        )
        ranking = catalogue.rank(Setting.of(household, shipped_market()), Filters())
        assert len(ranking.rows) > len(catalogue.offers) / 2

    return rank


def run() -> None:
    few, homes_only = records_of(OFFERS // 10), records_of(OFFERS)
    one_bill, small, large = side_by_side(
        pysam_bill(), ranking_of(for_households(few)), ranking_of(for_households(homes_only)), rounds=200
    )
    faster = one_bill / (large / OFFERS)
    figure = f"{large * 1000:.2f} ms; PySAM, one bill {one_bill * 1000:.2f} ms; {faster:,.0f} times faster per offer"
    report(f"Ranking {OFFERS} offers", figure, "10,000 times", faster >= 10_000)
    report_ratio("Ten times the offers", large, f"{OFFERS // 10} offers", small, 10)
    beside_other_uses(homes_only, records_of(OFFERS, FOR_OTHER_USES))


def beside_other_uses(homes_only: OfferRecords, mixed: OfferRecords) -> None:
    """What the offers for other uses cost a household, and what they cost the first condominium."""
    alone, beside, common_parts = side_by_side(
        ranking_of(for_households(homes_only)),
        ranking_of(for_households(mixed)),
        ranking_of(for_common_parts(mixed), Customer.CONDOMINIUM),
        rounds=400,
    )
    report_ratio(f"A household, with {FOR_OTHER_USES} more for other uses", beside, "without", alone, 1.05)
    report("A condominium's ranking of those", f"{common_parts * 1000:.2f} ms")
    builds = {
        "Households' list alone": lambda: for_households(homes_only),
        "Households' list beside them": lambda: for_households(mixed),
        "The list for common parts": lambda: for_common_parts(mixed),
    }
    for (what, build), seconds in zip(builds.items(), side_by_side(*builds.values(), rounds=3), strict=True):
        report(what, f"translated in {seconds:.2f} s, kept in {megabytes_kept(build):.1f} MB")

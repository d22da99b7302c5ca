"""Ranking a catalogue for a new household, against NREL PySAM working out one bill."""

import random
from collections.abc import Callable
from datetime import date

from PySAM import Utilityrate5

from benchmarks.common import FILE_NAME, OFFERS, PLACES, market_file, report, report_ratio, side_by_side
from offers.market.snapshot import shipped_market
from offers.pricing.catalogue import Filters
from offers.pricing.setting import Setting
from offers.readers.files import File
from offers.readers.portal.listing import catalogue_of, translate
from offers.readers.portal.records import read_xml
from offers.supply.commodity import Commodity
from offers.supply.household import Household
from offers.supply.places import find_place

TODAY = date(2026, 12, 21)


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


def ranking_of(count: int, months: int = 12) -> Callable[[], object]:
    file = read_xml(File(FILE_NAME, market_file(count)))
    catalogue = catalogue_of(Commodity.ELECTRICITY, [translate(file.kind, file.records, TODAY)], {})
    print(
        f"  ({len(catalogue.offers)} offers priced, "
        f"{len(catalogue.table.rate)} charges, {len(catalogue.table.bases.bases)} bases)"
    )

    def rank() -> None:
        place, annual = find_place(random.choice(PLACES)), random.uniform(900, 6000)
        household = Household(
            commodity=Commodity.ELECTRICITY, as_of=TODAY, annual=annual, place=place, months=months
        )
        assert len(catalogue.rank(Setting.of(household, shipped_market()), Filters()).rows) > count / 2

    return rank


def run() -> None:
    one_bill, small, large = side_by_side(
        pysam_bill(), ranking_of(OFFERS // 10), ranking_of(OFFERS), rounds=200
    )
    faster = one_bill / (large / OFFERS)
    figure = f"{large * 1000:.2f} ms; PySAM, one bill {one_bill * 1000:.2f} ms; {faster:,.0f} times faster per offer"
    report(f"Ranking {OFFERS} offers", figure, "10,000 times", faster >= 10_000)
    report_ratio("Ten times the offers", large, f"{OFFERS // 10} offers", small, 10)

from datetime import date

from hypothesis import strategies as st

from offers.plugins import discover
from offers.supply.commodity import Commodity
from offers.supply.household import Customer, GasUse, Household, Meter, Profile
from offers.supply.places import find_place

TICKS = sorted({condition.key for offer in discover() for condition in offer.conditions})


def has_rates(household):
    return not household.is_common_parts or household.as_of >= date(2026, 10, 1)


def households(commodities=tuple(Commodity)):
    return st.builds(
        Household,
        commodity=st.sampled_from(commodities),
        as_of=st.dates(date(2026, 1, 1), date(2028, 12, 31)),
        annual=st.integers(0, 9000) | st.integers(0, 2_000_000).map(lambda tenths: tenths / 10),
        months=st.sampled_from((12, 24, 36)),
        place=st.sampled_from(["Milano", "Genova", "Roma", "L'Aquila", "Palermo"]).map(find_place),
        customer=st.sampled_from(Customer),
        conditions=st.frozensets(st.sampled_from(TICKS)),
        meter=st.sampled_from(Meter),
        power_kw=st.sampled_from((1.5, 3, 6)),
        resident=st.booleans(),
        profile=st.sampled_from(Profile),
        use=st.sampled_from(GasUse),
        dwellings=st.integers(0, 12),
    ).filter(has_rates)

from dataclasses import dataclass
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from offers.advice.verdict import verdict_of
from offers.market.indices import Indices
from offers.market.snapshot import Market, shipped_market
from offers.plugins import discover
from offers.pricing.charges import Group, Index, Tier, once, per_unit, per_year
from offers.pricing.compare import Current
from offers.pricing.plain import PlainOffer
from offers.pricing.rounding import share_cents, to_cents
from offers.supply.calendar import Band
from offers.supply.household import Profile
from offers.text import Text
from tests.helpers import amount, compared, home, lines, plain, priced
from tests.strategies import households

X = Text.verbatim("X")


@dataclass(frozen=True, kw_only=True)
class Given(PlainOffer):
    given: tuple

    def charges(self, household, choice):
        return self.given


def offer_of(*charges):
    return Given(given=charges, **vars(plain()))


def cents(amounts):
    return sum(round(value * 100) for value in amounts)


@given(households())
def test_lines_groups_and_months_add_up_to_the_total(household):
    for estimate in compared(household).estimates:
        bill = estimate.bill
        assert cents(line.amount for line in bill.lines) == cents(bill.months.values()) == cents([bill.total])
        for group, share in bill.groups.items():
            assert cents(line.amount for line in bill.lines if line.group is group) == cents([share])
        assert all(abs(line.quantity * line.rate - line.amount) < 0.01 + 1e-9 for line in bill.lines)


@given(households(), st.permutations(discover()))
def test_the_order_and_company_of_offers_changes_no_total(household, shuffled):
    together = {e.offer.id: e.total for e in compared(household, *shuffled).estimates}
    assert together == {e.offer.id: priced(household, e.offer).total for e in compared(household).estimates}
    assert list(together.values()) == sorted(together.values())


@given(households(), st.floats(0.1, 1), st.booleans())
def test_an_offer_saves_nothing_against_itself(household, price, indexed):
    twins = [plain(name, price, indexed=indexed, commodity=household.commodity) for name in "ab"]
    verdict = verdict_of(compared(household, *twins, current=Current("a")))
    assert (verdict.outcome, verdict.saving, verdict.reasons) == ("stay", 0, ())


@given(st.lists(st.floats(-1000, 1000), min_size=1, max_size=30))
def test_shared_cents_add_up_and_stay_within_a_cent(parts):
    shares = share_cents(to_cents(sum(parts)), parts)
    assert sum(shares) == to_cents(sum(parts))
    assert all(abs(share - part * 100) <= 1 for share, part in zip(shares, parts, strict=True))


@pytest.mark.parametrize(
    ("where", "kwh"),
    [
        ({"after": 3, "until": 5}, 200),
        ({"season": frozenset({1, 7})}, 400),
        ({"ends_on": date(2027, 4, 1)}, 300),
        ({"tier": Tier(250, 400, yearly=True)}, 300),
        ({"tier": Tier(up_to=30), "hours": Band.F1}, 24 * 30 * 0.33),
        ({"conditions": frozenset({"e_bill"})}, 2400),
        ({"conditions": frozenset({"e_bill", "direct_debit"})}, 0),
    ],
)
def test_a_basis_picks_its_part_of_the_use(where, kwh):
    estimate = priced(home(1200, "e_bill", months=24), offer_of(per_unit(X, 1, **where)))
    assert sum(line.quantity for line in lines(estimate, "X")) == pytest.approx(kwh)


def test_a_charge_after_vat_leaves_the_vat_alone():
    before, after = (
        priced(home(), offer_of(per_year(X, 100), once(X, -50, Group.DISCOUNTS, after_vat=late)))
        for late in (False, True)
    )
    assert after.total - before.total == pytest.approx(5)


def test_the_hourly_pun_averages_to_its_band_but_weighs_on_evening_use():
    offer = offer_of(per_unit(X, index=Index("PUN", hourly=True)))
    even, typical = (
        amount(priced(home(profile=p), offer, index={"PUN": 0.1}), "X")
        for p in (Profile.FLAT, Profile.TYPICAL)
    )
    assert even == pytest.approx(270, abs=0.011)
    assert typical > 270.5


def test_an_unknown_index_matters_only_when_its_charge_applies():
    market = Market(shipped_market().rates, Indices([]))
    assert compared(home(), "hera-sm4rt", market=market).estimates
    assert "PUN_F1" in compared(home(months=24), "hera-sm4rt", market=market).not_priced[0].reason.render(
        "en"
    )


def test_losses_are_added_to_a_net_price_and_always_to_the_index():
    assert amount(priced(home(1000), plain(losses_included=False)), "Energy") == pytest.approx(220, abs=0.011)
    indexed = priced(home(1000), plain(price=0.01, indexed=True), index={"PUN": 0.1})
    assert (amount(indexed, "PUN"), amount(indexed, "mark-up")) == pytest.approx((110, 10), abs=0.011)


def test_a_spread_typed_as_a_fixed_price_is_doubted():
    assert priced(home(), plain(price=0.01)).doubt
    assert not priced(home(), plain(price=0.15)).doubt

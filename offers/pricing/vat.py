"""Which VAT applies to what."""

from dataclasses import dataclass

from offers.pricing.setting import Setting
from offers.pricing.thresholds import REDUCED_SMC
from offers.supply.commodity import Commodity
from offers.supply.household import Household

# The names of the reduced and the standard rate.
VAT_RATES = {Commodity.ELECTRICITY: ("iva_c", "iva_c"), Commodity.GAS: ("iva_f1", "iva_f3")}


@dataclass(frozen=True)
class VatRule:
    """`reduced` falls on the per-unit amounts of each year's first units; `standard` on all else."""

    reduced: float
    standard: float
    reduced_up_to: float


def vat_rate_names(household: Household) -> tuple[str, str]:
    if household.is_common_parts and not household.wholly_residential:
        return "iva_a", "iva_a"
    return VAT_RATES[household.commodity]


def vat_rule(setting: Setting) -> VatRule:
    household = setting.household
    reduced, standard = map(setting.rate, vat_rate_names(household))
    if household.commodity is Commodity.ELECTRICITY:
        return VatRule(reduced, standard, 0)
    return VatRule(reduced, standard, REDUCED_SMC * setting.vat_allowances)

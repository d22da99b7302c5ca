from enum import StrEnum


class Commodity(StrEnum):
    ELECTRICITY = "electricity"
    GAS = "gas"

    @property
    def unit(self) -> str:
        return "Smc" if self is Commodity.GAS else "kWh"

    @property
    def index_name(self) -> str:
        return "PSV" if self is Commodity.GAS else "PUN"

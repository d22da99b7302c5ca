"""What the portal's codes mean."""

from offers.pricing import labels
from offers.pricing.charges import Measure
from offers.readers.portal.scopes import ALL_BANDS
from offers.supply.calendar import BANDS, Band
from offers.supply.commodity import Commodity
from offers.text import Text

ELECTRICITY, GAS = Commodity.ELECTRICITY, Commodity.GAS
FIXED, VARIABLE, FLAT, MIXED = "01", "02", "03", "04"
ENERGY_PRICE, ONE_OFF, GREEN = "04", "05", "06"
OFF_THE_PROTECTED_PRICE = "04"  # a kind of discount
CCR, CMEM = "03", "06"
LOSSES_AS_COEFFICIENT = 1.1
MACRO_AREAS = ("01", "02", ENERGY_PRICE, ONE_OFF, GREEN)
PERCENT = "06"
MEASURES = {
    ELECTRICITY: {"01": Measure.TIME, "02": Measure.POWER, "03": Measure.ENERGY, "05": Measure.ONCE},
    GAS: {"01": Measure.TIME, "04": Measure.ENERGY, "05": Measure.ONCE},
}

F1, F2, F3 = (frozenset({band}) for band in BANDS)
BANDS_OF = {None: ALL_BANDS, Band.F1: F1, Band.F2: F2, Band.F3: F3, Band.F23: F2 | F3}
# By TIPOLOGIA_FASCE, the hours that each price row's code stands for.
BAND_SCHEMES = {
    "01": {"01": ALL_BANDS},
    "03": {"01": F1, "02": F2, "03": F3},
    "91": {"01": F1, "91": F2 | F3},
    "92": {"02": F2, "92": F1 | F3},
    "93": {"03": F3, "93": F1 | F2},
    "07": {"07": F1, "08": F2 | F3},  # in a scope, F1 stands for peak and the rest for off-peak
}
PEAK_SCHEME = "07"
OWN_CALENDARS = ("02", "04", "05", "06")
PEAK_DISCOUNT_BANDS = {"17": F1, "18": F2 | F3}
DISCOUNT_BANDS = {"11": F1, "12": F2, "13": F3, "91": F2 | F3, "92": F1 | F3, "93": F1 | F2}

# Cmem and Psbil follow the PSV.
INDICES = {
    **dict.fromkeys(("01", "08", "12"), "PUN"),
    **dict.fromkeys(("03", "04", "06", "10", "11", "14", "15"), "PSV"),
    **dict.fromkeys(("02", "09", "13"), "TTF"),
    **{"05": "PE", "07": "Pfor", "99": "“Altro”"},
}
USABLE_INDICES = {ELECTRICITY: ("PUN", "PE"), GAS: ("PSV",)}
APPROXIMATED_INDICES = ("01", "03", "04", "08", "10", "11", "15")
NO_VALUES = Text(
    "It follows the index {index}, for which we have no values.",
    "Segue l'indice {index}, di cui non abbiamo i valori.",
)
PE = Text("Regulated energy price (PE)", "Prezzo regolato dell'energia (PE)")

Component = tuple[tuple[Text, Measure, str, float], ...]  # label, measure, regulated rate, multiplier


def _on_use(label: Text, *names: str, each: float = 1) -> Component:
    return tuple((label, Measure.ENERGY, name, each) for name in names)


def _yearly(label: Text, name: str) -> Component:
    return ((label, Measure.TIME, name, 1),)


REGULATED: dict[Commodity, dict[str, Component]] = {
    ELECTRICITY: {
        "01": _yearly(Text("Retail costs (PCV)", "Costi di vendita (PCV)"), "pcv_c"),
        "02": _on_use(labels.PPE, "ppe"),
    },
    GAS: {
        "03": _on_use(labels.CCR, "ccr"),
        "04": _on_use(labels.TRANSITION, "cpr"),
        "05": _on_use(labels.TRANSITION, "grad"),
        "06": (),  # QTint and QTpsv are zero
        "07": (),
        "09": _yearly(labels.QVD, "qvd_f_d"),
        "10": _on_use(labels.QVD, "qvd_v_d"),
    },
}

OWN_DISPATCHING = "99"
_PARTS = ("msd", "modeol", "uniess", "terna", "capprod", "interr")
DISPATCHING: dict[str, Component] = {
    "01": _on_use(labels.DISPATCHING, *_PARTS),
    "02": _on_use(labels.DISPATCHING, "pd"),
    **{f"0{code}": _on_use(labels.DISPATCHING, name) for code, name in enumerate(_PARTS, start=3)},
    "09": _on_use(labels.DISPATCHING, "cpty_mrkt_1", "cpty_mrkt_2", "cpty_mrkt_3", each=1 / 3),
    "10": _on_use(labels.DISPATCHING, "cpty_mrkt_mt"),
    "11": _on_use(labels.DISPATCHING, "rst"),
    "12": _on_use(labels.DISPATCHING, "rstg"),
    "13": _yearly(labels.DISPBT, "dispbt_d"),
    "14": _on_use(labels.DISPATCHING, "cdispd"),
    OWN_DISPATCHING: (),
}

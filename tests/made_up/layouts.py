"""One known year, written as a table in a random combination of the layouts that people bring."""

import random
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from functools import cache

from offers.supply.calendar import BANDS, day_type, hours_mask
from tests.helpers import xlsx
from tests.made_up.meters import by_hour, curve

YEAR = 2025
MONTHS = "Gennaio Febbraio Marzo Aprile Maggio Giugno Luglio Agosto Settembre Ottobre Novembre Dicembre"
DRAWN = (
    "Prelievo",
    "Energia prelevata",
    "Prelievo dalla rete",
    "Import",
    "Energy Purchased",
    "From grid",
    "Rete",
)
USED = ("Consumo", "Consumi", "Energia attiva", "Usage", "Energy", "Consumption")
SOLAR = (
    "Immissione",
    "Energia immessa in rete",
    "Produzione",
    "Export",
    "Feed-in",
    "PV yield",
    "Autoconsumo",
)
OTHER = ("Costo €", "Energia reattiva kvarh", "Potenza massima kW", "Temperatura", "Giorni", "Importo")


@dataclass
class Written:
    """A file, and how someone who knows it would answer."""

    name: str
    content: bytes
    replies: list[str] = field(default_factory=list)
    has_bands: bool = False


@cache
def periods(step):
    """Start, end, and whole Wh by band, for each period of the year."""
    found = {}
    for at, wh in by_hour(curve()):
        if step == "hour":
            key, start, end = (
                at.timestamp(),
                at.replace(tzinfo=None),
                at.replace(tzinfo=None) + timedelta(hours=1),
            )
        elif step == "day":
            key = start = datetime.combine(at.date(), time())
            end = start + timedelta(1)
        else:
            first = at.month - (at.month - 1) % step
            key = start = datetime(YEAR, first, 1)
            end = datetime(YEAR + (first + step > 12), (first + step - 1) % 12 + 1, 1)
        band = next(n for n, one in enumerate(BANDS) if hours_mask(one)[day_type(at.date()), at.hour])
        found.setdefault(key, (start, end, [0, 0, 0]))[2][band] += wh
    return list(found.values())


def year_by_band():
    return [sum(bands[band] for _, _, bands in periods(1)) / 1000 for band in range(3)]


def written(seed):
    chance = random.Random(seed)
    pick = chance.choice
    step = pick(["hour", "day", "day", 1, 1, 1, 2])
    is_counter = chance.random() < 0.25
    split = pick(["none", "none", "phases"] if step == "hour" else ["none", "bands", "two bands", "phases"])
    in_rows = split != "none" and chance.random() < 0.5
    unit = pick(["kWh", "kWh", "Wh"])
    unit_place = pick(
        ["heading", "heading", "row", "column", "nowhere" if split in ("none", "phases") else "heading"]
    )
    is_workbook, mark, grouped = step != "hour" and chance.random() < 0.2, pick(",."), chance.random() < 0.3

    def figure(wh):
        value = wh if unit == "Wh" else wh / 1000
        if is_workbook:
            return value
        text = f"{value:{',' if grouped else ''}{'d' if unit == 'Wh' else '.3f'}}"
        return text.translate(str.maketrans(",.", ".,")) if mark == "," else text

    parts = _parts(split, periods(step))
    times = [(start, end) for start, end, _ in periods(step)]
    if is_counter:
        times = [(times[0][0], None), *((end, None) for _, end in times)]
        parts = {name: _counted(values, chance) for name, values in parts.items()}
        if step == "hour":  # by the clock, the hour after a change is not start + 1
            times = [(start, None) for start, _, _ in periods(step)] + [(datetime(YEAR + 1, 1, 1), None)]
    time_headings, time_cells = _times(chance, step, is_counter)

    has_solar = not in_rows and chance.random() < 0.4
    what = pick(DRAWN if has_solar and chance.random() < 0.8 else DRAWN + USED)
    what = f"Lettura {what}" if is_counter and what not in USED else "Lettura" if is_counter else what
    suffix = pick([f" ({unit})", f" {unit}", f" [{unit}]"]) if unit_place == "heading" else ""
    headings = [f"{what}{suffix}"] if in_rows else [f"{what} {name}".strip() + suffix for name in parts]
    extras = [f"{name}{suffix}" for name in chance.sample(SOLAR, 2)] if has_solar else []
    extras += chance.sample(OTHER, pick([0, 0, 1, 2]))
    has_total = split != "none" and not in_rows and chance.random() < 0.4

    header = [*time_headings, *(["Fase" if split == "phases" else "Fascia"] if in_rows else []), *headings]
    header += [f"{what} totale{suffix}"] * has_total + extras + ["Unità"] * (unit_place == "column")
    rows = []
    for at, (start, end) in enumerate(times):
        rest = [figure(chance.randrange(1, 900)) for _ in extras] + [unit] * (unit_place == "column")
        values = {name: part[at] for name, part in parts.items()}
        if in_rows:
            rows += [[*time_cells(start, end), name, figure(wh), *rest] for name, wh in values.items()]
        else:
            total = [figure(sum(values.values()))] * has_total
            rows.append([*time_cells(start, end), *map(figure, values.values()), *total, *rest])
    if step != "hour":
        rows = pick([rows, rows, rows[::-1], [*rows, *rows[:3]]])
    above = pick([[], [], [["I miei consumi"], []], [["Anno", YEAR], ["Cliente", "Prova"], []]])
    if unit_place == "row":
        is_energy = [name in headings or name.startswith((what, *SOLAR)) for name in header]
        rows.insert(0, [f"[{unit}]" if energy else "" for energy in is_energy])

    replies = ["all", unit, "readings" if is_counter else "use", headings[0], f"{what} [{unit}]"]
    replies.append("thousands" if unit == "Wh" else "decimals")
    table, has_bands = [*above, header, *rows], split == "bands" or step == "hour"
    if is_workbook:
        return Written("year.xlsx", xlsx(table), replies, has_bands)
    separator = pick(";\t") if mark == "," or grouped else pick(";,\t")
    text = "\r\n".join(separator.join(map(str, row)) for row in table)
    return Written(
        "year.csv", text.encode(pick(["utf-8", "utf-8-sig", "cp1252", "utf-16"])), replies, has_bands
    )


def _parts(split, found):
    f1, f2, f3 = zip(*(bands for _, _, bands in found), strict=True)
    whole = [sum(bands) for _, _, bands in found]
    if split == "bands":
        return {"F1": f1, "F2": f2, "F3": f3}
    if split == "two bands":
        return {"F1": f1, "F23": [wh - peak for wh, peak in zip(whole, f1, strict=True)]}
    if split == "phases":
        return {
            "L1": [wh // 2 for wh in whole],
            "L2": [wh // 3 for wh in whole],
            "L3": [wh - wh // 2 - wh // 3 for wh in whole],
        }
    return {"": whole}


def _counted(values, chance):
    totals = [chance.randrange(1_000_000, 9_000_000)]
    for wh in values:
        totals.append(totals[-1] + wh)
    return totals


def _times(chance, step, is_counter):
    """The headings of the columns about time, and a function that writes their cells."""
    spelling = chance.choice(["%d/%m/%Y", "%Y-%m-%d", "%d.%m.%Y", "%Y/%m/%d", "%d-%m-%y"])

    def day(moment):
        return moment.strftime(spelling)

    def last(end):
        return day(end - timedelta(1))

    if step == "hour":
        ways = [
            (["Data e ora"], lambda s, e: [f"{day(s)} {s:%H:%M}"]),
            (["Data", "Ora"], lambda s, e: [day(s), f"{s:%H:%M}"]),
            (["Date", "Time", "Time Zone"], lambda s, e: [day(s), f"{s:%H:%M:%S}", "UTC+01:00"]),
            (["Anno", "Mese", "Giorno", "Ora"], lambda s, e: [s.year, s.month, s.day, s.hour]),
        ]
        spans = [
            (["Inizio", "Fine"], lambda s, e: [f"{day(s)} {s:%H:%M}", f"{day(e)} {e:%H:%M}"]),
            (["Giorno", "Dalle", "Alle"], lambda s, e: [day(s), f"{s:%H:%M}", f"{e:%H:%M}"]),
            (["Data", "Intervallo"], lambda s, e: [day(s), f"{s:%H:%M}-{e:%H:%M}"]),
        ]
    else:
        ways = [([chance.choice(["Data", "Date", "Giorno", "Updated Time"])], lambda s, e: [day(s)])]
        spans = [
            (["Dal", "Al"], lambda s, e: [day(s), last(e)]),
            (["Start date", "End date"], lambda s, e: [day(s), day(e)]),
            (["Periodo"], lambda s, e: [f"{day(s)} - {last(e)}"]),
            (["Data fattura", "Da", "A"], lambda s, e: [day(e + timedelta(9)), day(s), last(e)]),
        ]
    if step == 1:
        spans += [
            (["Anno", "Mese"], lambda s, e: [s.year, MONTHS.split()[s.month - 1]]),
            (["Month", "Year"], lambda s, e: [s.month, s.year]),
            (["Statistical Period"], lambda s, e: [f"{s:%Y-%m}"]),
            (["Mese"], lambda s, e: [f"{MONTHS.split()[s.month - 1][:3].lower()}-{s:%y}"]),
        ]
    if step in (1, 2):
        spans.append((["Data"], lambda s, e: [last(e)]))
    return chance.choice(ways if is_counter else ways + spans)

"""One load curve, written as each source would write it."""

import random
from collections import defaultdict
from datetime import UTC, date, datetime, timedelta
from functools import cache
from itertools import accumulate
from zoneinfo import ZoneInfo

ROME = ZoneInfo("Europe/Rome")
POD = "IT001E00000042"
QUARTER = timedelta(minutes=15)


@cache
def curve(first=date(2025, 1, 1), days=365, busy_from=1):
    """Wh for each quarter hour, by its start in Italian time. Four hours of most days are busy."""
    chance = random.Random(days)
    start, end = (
        datetime.combine(first + timedelta(d), datetime.min.time(), ROME).astimezone(UTC) for d in (0, days)
    )
    stamps = [(start + QUARTER * step).astimezone(ROME) for step in range((end - start) // QUARTER)]
    busy = {
        day: busy_from if chance.random() < 0.7 else 13 for day in sorted({stamp.date() for stamp in stamps})
    }
    return [(at, chance.randrange(10, 70) + 200 * (0 <= at.hour - busy[at.date()] < 4)) for at in stamps]


def kwh(wh, mark=","):
    return f"{wh / 1000:.3f}".replace(".", mark)


def _day_rows(points, *, split_changes):
    rows = defaultdict(lambda: [0] * 96)
    for at, wh in points:
        rows[at.date(), at.utcoffset() if split_changes else None][at.hour * 4 + at.minute // 15] += wh
    return [(day, values) for (day, _), values in rows.items()]


def e_distribuzione(points):
    """One file a month."""
    edges = [f"{quarter // 4 % 24:02}:{quarter % 4 * 15:02}" for quarter in range(97)]
    header = ";".join(["Giorno", *(f"{edges[q]}-{edges[q + 1]}" for q in range(96))]) + "\n"
    files = defaultdict(lambda: header)
    for day, values in _day_rows(points, split_changes=True):
        files[f"ExportData_{day:%Y%m}.csv"] += (
            "".join(f'"{cell}";' for cell in (f"{day:%d/%m/%Y}", *map(kwh, values))) + "\n"
        )
    return dict(files)


def portale_consumi(points):
    header = ";".join(["pod", "data_lettura", "motivazione", *(f"ea{q}" for q in range(1, 97))])
    rows = (
        f"{POD};{day:%d/%m/%Y};Periodica;" + ";".join(kwh(wh, ".") for wh in values)
        for day, values in _day_rows(points, split_changes=False)
    )
    return {f"{POD}.csv": "\n".join([header, *rows])}


def unareti(points):
    rows = (
        f"{POD};{at:%Y%m%d};{int(f'{at:%H%M%S}')};{2 if at.dst() else 1};{kwh(wh)};0;" for at, wh in points
    )
    return {"curva.csv": "\n".join(["POD;DATA;ORA;FL_ORA_LEGALE;ATTIVA_PRELEVATA;ATTIVA_IMMESSA;", *rows])}


def _utc(at):
    return f"{at.astimezone(UTC):%Y-%m-%dT%H:%M:%S}.000Z"


def home_assistant_history(points, entity="sensor.house_kwh"):
    stamps = [*(at for at, _ in points), points[-1][0].astimezone(UTC) + QUARTER]
    totals = accumulate((wh for _, wh in points), initial=5_000_000)
    rows = (f"{entity},{kwh(total, '.')},{_utc(at)}" for at, total in zip(stamps, totals, strict=True))
    return {"history.csv": "\n".join(["entity_id,state,last_changed", *rows])}


def by_hour(points):
    return [(points[at][0], sum(wh for _, wh in points[at : at + 4])) for at in range(0, len(points), 4)]


def home_assistant_energy(points):
    hours = by_hour(points)
    values = ",".join(kwh(wh, ".") for _, wh in hours)
    header = ",".join(["entity_id,type,unit", *(_utc(at) for at, _ in hours)])
    return {
        "energy.csv": f"{header}\nsensor.a,grid_consumption,kWh,{values}\nsensor.b,solar_production,kWh,{values}\n"
    }


def shelly(points, phase="A"):
    rows = [f"{at.astimezone(UTC):%Y-%m-%d %H:%M},{wh}.00,0.00" for at, wh in points]
    header = f"Date/time UTC,Active energy Wh ({phase}),Returned energy Wh ({phase})"
    return {f"em_data_{phase}.csv": "\n".join([header, *rows[500:], *rows[:600]])}


def plain_local(points):
    return {
        "consumi.csv": "\n".join(
            ["Data e ora;Consumo (kWh)", *(f"{at:%d/%m/%Y %H:%M};{kwh(wh)}" for at, wh in points)]
        )
    }


def plain_with_offsets(points):
    return {"use.csv": "\n".join(["timestamp,Wh", *(f"{at.isoformat()},{wh}" for at, wh in by_hour(points))])}


def plain_power(points):
    return {
        "power.csv": "\n".join(
            ["date,time,kW", *(f"{at:%Y-%m-%d},{at:%H:%M},{wh * 4 / 1000}" for at, wh in points)]
        )
    }


FORMATS = [
    e_distribuzione,
    portale_consumi,
    unareti,
    home_assistant_history,
    home_assistant_energy,
    shelly,
    plain_local,
    plain_with_offsets,
    plain_power,
]

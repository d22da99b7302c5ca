"""An offer's summary sheet in the layout of April 2026."""

from tests.made_up.printing import Layout, Row, written

CODE = "999002ESFML01XXQUIETALUCE2400001"


def sheet(
    layout=None,
    *,
    price=0.1485,
    fee=108,
    stated=None,
    table_times=1,
    discounts="Nessuno",
    older=False,
    full_terms=(),
):
    """`stated` is the price as written; `price` is what the yearly table rests on."""
    layout = layout or Layout()
    per_kwh, fixed = price + 0.016776 + 0.047883, fee + 23.04 + 3 * 23.7188
    fee_words = layout.either(f"{fee} €/POD/anno", f"{written(fee / 12)} €/POD/mese", f"{fee},00 euro/anno")
    table = [
        Row(written(kwh, 0), (f"{written(table_times * (fixed + kwh * per_kwh))} €/anno",))
        for kwh in (1500, 2200, 2700, 3200)
    ]
    prices = [
        "Costi dell'offerta" if older else "Corrispettivi definiti dal venditore",
        Row(layout.either("Corrispettivo annuo", "Quota fissa"), (fee_words,)),
        Row(
            layout.either("Corrispettivo per il consumo", "Prezzo Luce"),
            (stated or f"{written(price, 4)} €/kWh",),
        ),
        Row("Corrispettivo per il consumo dal 25esimo mese", ("PUN + 0,03 €/kWh",)),
    ]
    heading = ["Scheda sintetica Quieta Luce 24", f"Codice {CODE}", "Valida dal 05/11/2026 al 04/12/2026"]
    terms = [Row("Sconti e/o bonus", (discounts,)), Row("Durata condizioni e rinnovo", ("24 mesi",))]
    cte = ["Condizioni tecnico economiche", *full_terms] if full_terms else []
    return layout.pdf([cte, [*heading, "Spesa annua stimata in €/anno", *table, *prices, *terms]])

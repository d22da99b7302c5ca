import csv

import pytest
from django.core.management import call_command

from comparator.models import ActiveFile
from comparator.store.snapshot import current_snapshot
from tests.helpers import ask, totals


def test_every_record_of_every_offer_file_is_accounted_for(site, samples):
    files = sorted(samples.glob("portale/PO_Offerte*"))
    assert len(files) == 6
    for file in files:
        ActiveFile.objects.all().delete()
        call_command("import", file)
        content = file.read_bytes()
        assert ActiveFile.objects.get().records == (
            content.count(b"<offerta>") or len(content.splitlines()) - 1
        )


@pytest.mark.parametrize(
    ("commodity", "annual", "name"),
    [("gas", 1200, "PFIXGASVDOM088RID"), ("electricity", 2700, "Luce Sprint")],
)
def test_only_the_two_known_bad_offers_are_set_apart(site, samples, commodity, annual, name):
    call_command("import", *samples.glob("portale/*_20261027.xml"))
    answer = ask(site, commodity=commodity, annual=annual, place="Pescara", as_of="2026-10-28")
    (apart,) = answer["set_apart"]
    assert name in apart["name"] and answer["market"]["matching"] >= 4


def test_every_real_placet_offer_for_other_uses_is_priced_for_common_parts_alone(site, samples):
    file = samples / "portale/PO_Offerte_E_PLACET_20251113.csv"
    call_command("import", file)
    with file.open(encoding="utf-8") as lines:
        rows = [row for row in csv.DictReader(lines) if row["tipo_cliente"] == "non domestico"]
    by_id = {f"{row['p_iva'].zfill(11)}/{row['cod_offerta']}": row for row in rows}
    assert len(current_snapshot().catalogue_files.for_common_parts().offers) == len(by_id) == 471

    building = {"annual": 4000, "power_kw": 6, "place": "Milano", "as_of": "2025-11-14", "limit": 100}
    answer = ask(site, customer="condominium", **building)
    assert answer["market"]["matching"] > 400 and not answer["not_priced"]
    assert {by_id[offer["id"]]["p_fix_f"] for offer in answer["set_apart"]} == {"0.250000"}
    assert not by_id.keys() & totals(ask(site, **building)).keys()
    fixed = [offer for offer in answer["offers"] if by_id[offer["id"]]["tipo_offerta"] == "prezzo fisso"]
    assert len(fixed) > 20
    for offer in fixed:
        fee, f1, f2, f3 = (
            float(by_id[offer["id"]][name]) for name in ("p_fix_f", "p_vol_f1", "p_vol_f2", "p_vol_f3")
        )
        dispatching = (
            0.004851 + 0.002899 + 0.002297 + 0.00073 + 0.000003 + 0.000572 + (2 * 0.004703 + 0.009008) / 3
        )
        assert offer["sales"] == pytest.approx(
            fee + 4000 * (0.44 * f1 + 0.24 * f2 + 0.32 * f3 + dispatching), abs=0.03
        )

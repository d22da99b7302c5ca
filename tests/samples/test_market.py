import pytest
from django.core.management import call_command

from comparator.models import ActiveFile
from tests.helpers import ask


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

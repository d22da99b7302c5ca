import pytest
from django.core.management import call_command

from comparator.models import Batch, IndexValue
from tests.helpers import ask


def published(**where):
    return set(IndexValue.objects.filter(status="published", **where).values_list("series", "month", "value"))


@pytest.mark.slow
def test_every_index_and_parameter_file_imports_and_a_repeat_changes_nothing(site, samples):
    IndexValue.objects.all().delete()
    files = [
        *samples.glob("gme/*"),
        *samples.glob("portale/PO_Parametri*"),
        samples / "portale/prezzi_storici.csv",
    ]
    assert len(files) == 8
    for file in files:
        call_command("import", file)
        count = Batch.objects.count()
        call_command("import", file)
        assert Batch.objects.count() == count
    assert len(published()) > 160


@pytest.mark.parametrize("minutes", [15, 60])
def test_january_2026_from_either_workbook(site, samples, minutes):
    IndexValue.objects.all().delete()
    call_command("import", samples / f"gme/Anno 2026_01_{minutes}.xlsx")
    assert [value for _, _, value in sorted(published())] == [0.13266, 0.15126, 0.13740, 0.11829]


def test_the_2024_export_reproduces_the_shipped_values(site, samples):
    shipped = published(month__year=2024, series__startswith="PUN")
    IndexValue.objects.all().delete()
    call_command("import", samples / "gme/20240101_20241231_PUN.xlsx")
    assert published() == shipped


def test_the_parameters_of_november_2026_change_no_comparison(site, samples):
    def answers():
        return [ask(site, commodity=commodity, place="Roma") for commodity in ("electricity", "gas")]

    before = answers()
    call_command("import", *samples.glob("portale/PO_Parametri*20261128.csv"))
    assert answers() == before

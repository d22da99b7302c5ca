"""Pictures through the API and the page. Two tests run the recogniser; the others start from its words."""

import subprocess
import sys
from io import BytesIO
from zipfile import ZipFile

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

from comparator.uploads import documents, pictures
from offers.readers._pictures.batch import read_pictures
from offers.readers.files import File
from offers.readers.pdf._batch import read_documents
from offers.readers.pdf._text_layer import text_layer
from tests.comparator.dropping import dropped_on, entries, read, screen
from tests.helpers import uploads
from tests.made_up import sheets
from tests.made_up.bills import PERSONAL, Electricity, Gas
from tests.made_up.market import component, offer_file, record, row
from tests.made_up.photos import as_files, photos, transcripts
from tests.made_up.printing import Layout

CODE = "999001ESFML01XXSERENACASA2400001"


@pytest.fixture
def quick(site, monkeypatch):
    """The site with no child processes."""
    monkeypatch.setattr(documents, "guarded", lambda reader, given, limits: read_documents(*given))
    monkeypatch.setattr(pictures, "guarded", lambda reader, given, limits: read_pictures(*given))
    return site


def supply(site, pages):
    (document,) = read(site, as_files(pages))["documents"]
    return document["supplies"][0]


def to_confirm(found):
    return {name for name, source in found["sources"].items() if source["to_confirm"]}


def test_pages_in_any_order_and_taken_twice_give_what_the_pdf_does(site):
    pdf = Electricity(overcharged={"excise": 4}).pdf()
    pages = transcripts(pdf)
    answer = read(site, as_files([*pages[::-1], pages[1], pages[-1]]))
    assert answer["request"] == read(site, {"a.pdf": pdf})["request"]
    (document,) = answer["documents"]
    assert (document["file"], document["supplies"][0]["check"]["difference"]) == ("page-1.jpg", 4)
    assert (answer["left_out"], answer["notes"]) == ([], [])


def test_zipped_pictures_are_one_bill(quick):
    with ZipFile(file := BytesIO(), "w") as archive:
        for name, page in as_files(transcripts(Gas().pdf())).items():
            archive.writestr(name, page)
    assert (
        read(quick, {"a.zip": file.getvalue()})["request"] == read(quick, {"a.pdf": Gas().pdf()})["request"]
    )


@pytest.mark.parametrize(
    "other",
    [
        Electricity(use={7: 301}, price=0.2).pdf(),
        Electricity(pod="IT001E00000078", use={8: 99}).pdf(),
        sheets.sheet(),
    ],
    ids=["an earlier bill", "another supply's", "a sheet"],
)
def test_pictures_of_two_documents_are_not_mixed(quick, other):
    first = Electricity().pdf()
    mixed = as_files(transcripts(first)[:2]) | as_files(transcripts(other)[:2], "other")
    interleaved = dict(sorted(mixed.items(), key=lambda file: file[0][-5]))
    apart = [read(quick, {name: mixed[name] for name in mixed if name[0] == letter}) for letter in "po"]
    found = [one["supplies"][0]["offer"] for one in read(quick, interleaved)["documents"]]
    assert found == [answer["documents"][0]["supplies"][0]["offer"] for answer in apart]


def test_a_page_that_could_be_either_bills_is_left_out(quick):
    july, august = (transcripts(Electricity(use={month: 40 * month}).pdf()) for month in (7, 8))
    answer = read(quick, as_files([*july[:3], *august[:2]]))
    assert len(answer["documents"]) == 2
    assert answer["left_out"][0].startswith("page-3.jpg: we cannot tell which")


def test_a_figure_that_stands_alone_is_to_confirm(quick):
    pages = transcripts(Electricity().pdf())
    assert not {"annual", "power_kw", "price", "fee"} & to_confirm(supply(quick, pages))
    front_to_box = supply(quick, pages[:3])  # without the bands that add up to the yearly use
    assert {"annual", "terms_end"} <= to_confirm(front_to_box)
    marked = screen(quick, as_files(pages[:3])).xpath("//*[@class='to-confirm']/../@id")
    assert "about-kwh" in marked and "about-e0_price" not in marked
    assert not to_confirm(read(quick, {"a.pdf": Electricity().pdf()})["documents"][0]["supplies"][0])


@pytest.mark.slow
def test_no_misread_figure_passes_unmarked_or_accuses(quick):
    bill = Electricity(relief=13.57)
    pdf = Layout().pdf(bill.pages(Layout()))
    right = supply(quick, transcripts(pdf))
    printed = {word.text for words in text_layer(File("", pdf)) for word in words}
    figures = sorted(word for word in printed if word[0].isdigit() and len(word) < 11)
    assert len(figures) > 40
    for figure in figures:
        at = next((at for at, sign in enumerate(figure) if sign in "123456789"), 0)
        misread = figure[:at] + ("3" if figure[at] == "8" else "8") + figure[at + 1 :]
        for document in read(quick, as_files(transcripts(pdf, (figure, misread))))["documents"]:
            (found,) = document["supplies"]
            assert found["check"]["outcome"] != "differs", figure
            assert found["check"]["seller"]["outcome"] in ("agrees", "not_checked"), figure
            values, wanted = found | (found["offer"] or {}), right | right["offer"]
            for name in {"annual", "power_kw", "price", "fee", "terms_end"} - to_confirm(found):
                assert values.get(name) in (None, wanted[name]), (figure, name)


def test_a_lost_word_does_not_make_a_second_home_overcharged(quick):
    pdf = Electricity(resident=False).pdf(Layout(is_upper_case=False))
    assert supply(quick, transcripts(pdf, ("non", "nan")))["check"]["outcome"] == "not_checked"


def test_a_power_misread_as_a_third_of_the_one_charged_is_to_confirm_and_accuses_nobody(quick):
    class Misread(Electricity):
        def point(self):
            return super().point() | {"Potenza impegnata": "1,5 kW"}

    found = supply(quick, transcripts(Misread(power=4.5).pdf()))
    assert found["power_kw"] == 1.5 and "power_kw" in to_confirm(found)
    assert found["check"]["outcome"] != "differs"


def test_a_code_counts_if_it_is_listed_or_whole(quick, load):
    pdf = Electricity().pdf()
    assert supply(quick, transcripts(pdf, (CODE, CODE[:20])))["code"] is None
    load(offer_file(record(CODE, component(row(0.1312)))))
    found = supply(quick, transcripts(pdf, (CODE, CODE.replace("0", "O"))))
    assert found["code"] == CODE and found["listed"].endswith(CODE)


def test_the_page_that_is_lacking_is_asked_for_and_then_completes_the_bill(quick):
    pages = transcripts(Electricity().pdf())
    assert "Consumo annuo" in read(quick, as_files(pages[1:3]))["notes"][0]
    first = screen(quick, as_files(pages[:1]))
    assert "Scontrino" in first.get_element_by_id("pictures-wanted").text_content()
    whole = dropped_on(quick, first, as_files(pages))
    assert not whole.xpath("//*[@id='pictures-wanted']")
    assert entries(whole) == entries(screen(quick, as_files(pages)))
    assert len(whole.find_class("bill-check")) == 1


def test_a_blurred_page_is_named_and_gives_nothing(quick):
    pdf = Electricity().pdf()
    answer = read(quick, as_files([transcripts(pdf)[0], transcripts(pdf, legibility=0.5)[1]]))
    assert answer["left_out"][0].startswith("page-2.jpg: page 2 is out of focus")
    assert answer["documents"][0]["supplies"][0]["power_kw"] is None


def test_thirteen_pictures_are_refused_before_any_is_opened(quick):
    (message,) = read(quick, as_files([b"\xff\xd8\xff" + bytes([number]) for number in range(13)]))[
        "left_out"
    ]
    assert "at most 12" in message


def test_one_sender_has_the_recogniser_at_a_time(quick):
    picture, pdf = {"a.jpg": b"\xff\xd8\xff"}, Electricity().pdf()
    with pictures._our_turn():
        assert quick.post("/api/v1/read", {"files": uploads(picture)}).status_code == 503
        assert quick.post("/read/page/", {"files": uploads(picture)}).status_code == 503
        assert len(read(quick, {"a.pdf": pdf} | as_files(transcripts(pdf)))["documents"]) == 2


def test_without_the_extra_the_site_says_that_it_cannot_read_pictures(quick, monkeypatch):
    monkeypatch.setattr(pictures, "find_spec", lambda name: None)
    pictures.can_read_pictures.cache_clear()
    try:
        tree = screen(quick, {"a.jpg": b"\xff\xd8\xff"})
    finally:
        pictures.can_read_pictures.cache_clear()
    assert "cannot read pictures" in tree.find_class("left-out")[0].text_content()
    assert not tree.xpath("//*[@id='id-camera']")


@pytest.mark.slow
def test_neither_the_site_nor_the_standby_loads_the_recogniser():
    program = """
import sys, django
django.setup()
import comparator.urls, offers.readers._pictures.batch, offers.readers.pdf._batch
assert not {"cv2", "onnxruntime", "pi_heif", "rapidocr"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.slow
def test_folded_photos_taken_any_way_up_are_read_and_nothing_personal_comes_back(site):
    pdf = Electricity(overcharged={"excise": 4}).pdf()
    taken = [photos(pdf, is_folded=True, turns=turns, only=at)[0] for at, turns in enumerate((0, 1, 2, 3, 0))]
    answer = read(site, as_files(taken[::-1]))
    (found,) = answer["documents"][0]["supplies"]
    assert (found["annual"], found["place"], found["check"]["difference"]) == (2840, "Lucca (LU)", 4)
    assert (found["offer"]["price"], found["offer"]["fee"]) == (0.14432, 114)
    assert not [word for word in PERSONAL if word.lower() in str(answer).lower()]


@pytest.mark.slow
def test_a_pdf_with_one_scanned_page_is_read_whole(site):
    pdf, mixed = Electricity().pdf(), PdfWriter()
    Image.open(BytesIO(photos(pdf, tilt=0.01, only=1)[0])).save(scan := BytesIO(), "PDF", resolution=200)
    for at, page in enumerate(PdfReader(BytesIO(pdf)).pages):
        mixed.add_page(PdfReader(scan).pages[0] if at == 1 else page)
    mixed.write(file := BytesIO())
    answer = read(site, {"a.pdf": file.getvalue()})
    assert (answer["request"], answer["left_out"]) == (read(site, {"a.pdf": pdf})["request"], [])

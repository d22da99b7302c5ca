"""Makes a list of supplies from sheets, bills, or both."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import PurePosixPath
from typing import NamedTuple

from comparator.compare.errors import BadRequest
from comparator.compare.many.listing import Listed, Listing, listed_in_rows
from comparator.compare.understood import masked
from comparator.language import say
from comparator.store.snapshot import Snapshot
from comparator.uploads.documents import LeftOut, Paper, read_dropped
from comparator.uploads.guard import Busy, Limits, NotRead, guarded
from comparator.uploads.request import supply_request
from offers.documents._findings import Findings
from offers.documents._pictured import is_to_confirm
from offers.documents._supply.merging import merged_bills
from offers.documents._supply.record import SupplyRead, stated
from offers.readers._supplies.table import MOST_SUPPLIES, TOO_MANY, WHOLE_ROW, SupplyTable
from offers.readers.errors import Unreadable
from offers.readers.files import File
from offers.readers.pdf.kinds import is_pdf, is_picture
from offers.text import Text

FIELD = "file"
READER = "offers.readers._supplies.table:read_supply_table"
LIMITS = Limits(seconds=15, megabytes=600)
MOST_SHEETS = 10
_MOST_NAMED = 12  # of the columns or sheets that were not read

_TOO_MANY_SHEETS = Text(
    "Send at most {count} spreadsheets at once.", "Invia al massimo {count} fogli di calcolo alla volta."
).format(count=MOST_SHEETS)
_UNREAD_COLUMNS = Text("Columns that we did not read: {names}.", "Colonne che non abbiamo letto: {names}.")
_UNREAD_SHEETS = Text(
    "Sheets that we did not read, being hidden or without our headings: {names}.",
    "Fogli che non abbiamo letto, perché nascosti o senza le nostre intestazioni: {names}.",
)
_NOT_A_BILL = Text(
    "it is an offer's sheet, not a bill. Add it as a quote in that supply's answer.",
    "è la scheda di un'offerta, non una bolletta. Aggiungila come preventivo nel risultato di quella fornitura.",
)
_NO_USE = Text(
    "we could not read a yearly use on this bill. Put this supply in the sheet.",
    "su questa bolletta non abbiamo trovato il consumo annuo. Inserisci la fornitura nel foglio.",
)
_TO_CONFIRM = Text(
    "Some figures come from a picture, and nothing else on the bill bears them out: open the row and check them.",
    "Alcuni dati vengono da una foto e non trovano riscontro in bolletta: apri la riga e controllali.",
)
_OVERCHARGED = Text(
    "A bill seems to charge too much. Drop it on the start page to see why.",
    "Una bolletta sembra addebitare più del dovuto. Caricala nella pagina iniziale per vedere perché.",
)


class _Bill(NamedTuple):
    file: str
    supply: SupplyRead
    findings: Findings


def listing_of(files: Sequence[File], snapshot: Snapshot, today: date) -> Listing:
    """Raises `Busy`; or `BadRequest`, if there is no supply or there are too many."""
    papers = [file for file in files if is_pdf(file) or is_picture(file)]
    sheets = [file for file in files if file not in papers]
    if len(sheets) > MOST_SHEETS:
        raise BadRequest.at((FIELD,), say(_TOO_MANY_SHEETS))
    listing = Listing()
    for file in sheets:
        _add_sheet(listing, file, is_alone=len(sheets) == 1)
    if papers:
        _add_bills(listing, papers, snapshot, today)
    if len(listing.supplies) > MOST_SUPPLIES:
        names = ", ".join(file.name for file in sheets)
        raise BadRequest.at((FIELD,), LeftOut(TOO_MANY, names).message)
    if not listing.supplies:
        raise BadRequest.at((FIELD,), " ".join(map(say, listing.notes)))
    return listing


def _add_sheet(listing: Listing, file: File, *, is_alone: bool) -> None:
    try:
        table: SupplyTable = guarded(READER, (file,), LIMITS)
    except Busy:
        raise
    except NotRead as failure:
        listing.notes.append(_left_out(LeftOut(failure.reason, file.name)))
    except Unreadable as refusal:
        listing.notes.append(_left_out(LeftOut(refusal.cause, refusal.file, refusal.row)))
    else:
        listing.supplies.extend(listed_in_rows(table.rows, "" if is_alone else masked(file.name)))
        for text, names in ((_UNREAD_COLUMNS, table.unread_columns), (_UNREAD_SHEETS, table.unread_sheets)):
            if names:
                listing.notes.append(text.format(names=tuple(dict.fromkeys(names))[:_MOST_NAMED]))


def _left_out(one: LeftOut) -> Text:
    return Unreadable(masked(one.file), one.cause, one.row).message if one.file else one.cause


def _add_bills(listing: Listing, files: Sequence[File], snapshot: Snapshot, today: date) -> None:
    dropped = read_dropped(files, {}, {}, snapshot, today)
    quotes = [LeftOut(_NOT_A_BILL, paper.file) for paper in dropped.papers if paper.type != "bill"]
    listing.notes.extend((*map(_left_out, (*dropped.left_out, *quotes)), *dropped.pictures_wanted))
    listing.supplies.extend(_listed(bills, today) for bills in _by_supply(dropped.papers))


def _by_supply(papers: Sequence[Paper]) -> list[list[_Bill]]:
    """Each supply's bills, oldest first. Without a POD or PDR a bill stands alone, since one town has many."""
    bills = (
        _Bill(paper.file, supply, paper.findings[supply.commodity])
        for paper in papers
        for supply in paper.supplies
        if supply.bills
    )
    groups: list[list[_Bill]] = []
    for bill in sorted(bills, key=lambda bill: bill.findings.last_day):
        group = next((group for group in groups if _is_the_same_supply(bill.findings, group[0].findings)), [])
        if not group:
            groups.append(group)
        group.append(bill)
    return groups


def _is_the_same_supply(one: Findings, other: Findings) -> bool:
    return bool(one.point and other.point) and one.is_for_the_supply_of(other)


def _listed(bills: list[_Bill], today: date) -> Listed:
    supply = merged_bills([bill.supply for bill in bills], today)
    # The file's name may be a person's, so it labels the row but stays out of the request and its link.
    name = PurePosixPath(bills[-1].file).stem
    request = {"commodity": supply.commodity.value, **supply_request(supply)}
    faults = {} if supply.home.has_use else {WHOLE_ROW: _NO_USE}
    return Listed(None, name, request, faults=faults, remarks=list(_remarks(supply, bills)))


def _remarks(supply: SupplyRead, bills: list[_Bill]) -> Iterator[Text]:
    """What the page that shows a reading would have asked the reader to look at."""
    assert supply.current is not None
    yield from supply.current.warnings
    if any(map(is_to_confirm, (*stated(supply.home).values(), *stated(supply.current.terms).values()))):
        yield _TO_CONFIRM
    if any(bill.findings.overcharge for bill in bills):
        yield _OVERCHARGED

"""Reads whatever a household drops: bills, offer sheets and meter files, told apart by their content."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, NamedTuple

from comparator.compare.errors import BadRequest
from comparator.compare.understood import masked
from comparator.language import say
from comparator.store.snapshot import Snapshot
from comparator.uploads.guard import Busy, Limits, NotRead, guarded
from comparator.uploads.meter_files import read_meter
from comparator.uploads.pictures import with_pictures_read
from offers.documents._findings import Findings, findings_on
from offers.documents._pictured import pictures_wanted
from offers.documents._supply.common_parts import customer_on
from offers.documents._supply.reading import supply_on_bill, supply_on_sheet
from offers.documents._supply.record import SupplyRead, known_values
from offers.readers.errors import Unreadable
from offers.readers.files import File
from offers.readers.meter.result import Reading
from offers.readers.pdf.kinds import is_pdf, is_picture
from offers.readers.pdf.said import Document, Sorted
from offers.supply.commodity import Commodity
from offers.text import Text

READER = "offers.readers.pdf._batch:read_in_turn"
WARM_UP = "offers.readers.pdf._batch:warm_up"
_MEND = Text(
    "Try the files one at a time, or type the figures.",
    "Prova un file alla volta, o inserisci i dati a mano.",
)
_AND_MORE = Text(
    "{cause} We also left out {count} more {count:part|parts} of the same file.",
    "{cause} Dello stesso file abbiamo escluso anche {count} {count:altra parte|altre parti}.",
)
LIMITS = Limits(seconds=15, megabytes=600, mend=_MEND)


@dataclass(frozen=True)
class Paper:
    """One bill or sheet."""

    file: str
    type: str  # "bill" or "sheet"
    supplies: tuple[SupplyRead, ...]
    findings: dict[Commodity, Findings]  # a sheet has none


class LeftOut(NamedTuple):
    """Why a file was not used. With no `file`, the cause is a whole sentence about them all."""

    cause: Text
    file: str = ""
    row: int | None = None

    @property
    def message(self) -> str:
        return masked(say(Unreadable(self.file, self.cause, self.row).message if self.file else self.cause))


@dataclass(frozen=True)
class Dropped:
    papers: list[Paper]
    meter: Reading | None
    left_out: list[LeftOut]

    @property
    def bills(self) -> list[Findings]:
        """What was found on each bill, oldest first."""
        every = (bill for paper in self.papers for bill in paper.findings.values())
        return sorted(every, key=lambda bill: bill.last_day)

    @property
    def pictures_wanted(self) -> list[Text]:
        """Which further pictures would complete the bills."""
        bills = (bill for paper in self.papers for supply in paper.supplies for bill in supply.bills)
        return list(dict.fromkeys(wanted for bill in bills for wanted in pictures_wanted(bill)))


def read_dropped(
    files: Sequence[File],
    answers: Mapping[str, str],
    entered: Mapping[str, Any],
    snapshot: Snapshot,
    today: date,
) -> Dropped:
    """Reads the files; raises `Busy`. `entered` is what chooses a meter file's seasonal profile, unless a bill says."""
    maybe_papers = [file for file in files if is_pdf(file) or is_picture(file) or file.is_zip]
    read, left_out = _read_papers(maybe_papers)
    papers = [_paper(document, snapshot, today) for document in read.documents]
    others = [file for file in files if file not in maybe_papers or file.name in read.others]
    if not others:
        return Dropped(papers, None, left_out)

    try:
        reading = read_meter(others, answers, {**entered, **dict(_facts(papers))}, today)
    except BadRequest as bad:
        return Dropped(papers, None, left_out + [LeftOut(Text.verbatim(one.message)) for one in bad.faults])
    # A zip may hold both kinds, and each reader sees all of it.
    dealt_with = {one.file for one in read.documents} | {one.file for one in read.problems}
    problems = _one_for_each(others, [one for one in reading.problems if one.file not in dealt_with])
    return Dropped(papers, replace(reading, problems=problems), left_out + _left_out(problems))


def _one_for_each(files: Sequence[File], problems: Sequence[Unreadable]) -> list[Unreadable]:
    """The problems, with those of one workbook's sheets or one zip's files told as one: the first, and a count."""
    by_file: dict[str | int, list[Unreadable]] = {}
    for at, problem in enumerate(problems):
        holders = (
            file.name for file in files if problem.file.startswith((f"{file.name}/", f"{file.name} ["))
        )
        by_file.setdefault(next(holders, at), []).append(problem)
    return [
        Unreadable(first.file, _AND_MORE.format(cause=first.cause, count=len(rest)), first.row)
        if rest
        else first
        for first, *rest in by_file.values()
    ]


def _left_out(problems: Iterable[Unreadable]) -> list[LeftOut]:
    return [LeftOut(problem.cause, problem.file, problem.row) for problem in problems]


def _read_papers(files: Sequence[File]) -> tuple[Sorted, list[LeftOut]]:
    try:
        read: Sorted = guarded(READER, (list(files),), LIMITS) if files else Sorted([], [], [])
    except Busy:
        raise
    except NotRead as failure:
        read = failure.so_far
        if read is None or len(read.documents) + len(read.problems) < 2:  # a file by itself is told why
            return Sorted([], [], []), [LeftOut(failure.reason)]
    read = with_pictures_read(read, files, LIMITS)
    return read, _left_out(read.problems)


def _paper(document: Document, snapshot: Snapshot, today: date) -> Paper:
    market, catalogue = snapshot.market, snapshot.catalogue_files.catalogue
    supplies = (
        *(
            supply_on_bill(bill, market, catalogue(bill.commodity, customer_on(bill)), today)
            for bill in document.billed
        ),
        *(supply_on_sheet(sheet, market, catalogue(sheet.commodity), today) for sheet in document.quoted),
    )
    findings = {supply.commodity: findings_on(supply, market, today) for supply in supplies if supply.bills}
    return Paper(masked(document.file), "bill" if document.billed else "sheet", supplies, findings)


def _facts(papers: Iterable[Paper]) -> Iterator[tuple[str, Any]]:
    for supply in (supply for paper in papers for supply in paper.supplies):
        yield from known_values(supply.home).items()

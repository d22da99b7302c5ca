"""Stores offer files, and keeps each in memory once translated."""

import hashlib
import json
import threading
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from comparator.language import say
from comparator.models import ActiveFile, OfferFile, SupplierName
from comparator.models.market import KIND_LABELS
from comparator.store.batches import PREVIEW_LIFE, change_of, values_of
from comparator.store.draft import Draft
from offers.bulk import building_in_bulk
from offers.pricing.catalogue import Catalogue
from offers.readers.errors import Unreadable
from offers.readers.figures.portal import date_in_name
from offers.readers.portal._common_parts import common_parts_catalogue
from offers.readers.portal.listing import Listing, catalogue_of, translate
from offers.readers.portal.records import OfferRecords, Record
from offers.supply.commodity import Commodity
from offers.supply.household import Customer
from offers.text import Text

FILES_KEPT = 7  # of each kind, so that recent imports can be undone
FAR_SMALLER = 0.5
_NONE_READ = Text("none of its records can be read. {first}", "nessuno dei suoi record è leggibile. {first}")
_COUNTS = Text(
    "{file}: {records} {records:record|records}; {priced} priced, {not_for_households} not for households, "
    "{not_priced} not priced.",
    "{file}: {records} record; {priced} {priced:calcolato|calcolati}, {not_for_households} non "
    "{not_for_households:domestico|domestici}, {not_priced} non {not_priced:calcolato|calcolati}.",
)

FileKey = tuple[str, str, date]  # kind, digest, day of publication
_translated: dict[str, tuple[FileKey, Listing]] = {}  # the latest of each kind


def listing_of(key: FileKey) -> Listing:
    kind, digest, published_on = key
    held = _translated.get(kind)
    if held is None or held[0] != key:
        with building_in_bulk():
            held = _translated[kind] = (key, translate(kind, _records_in(digest), published_on))
    return held[1]


def _records_in(digest: str) -> Iterator[Record]:
    """The records of a stored file.

    One at a time: a whole list's records would leave tens of megabytes of holes among the offers.
    """
    stored = bytes(OfferFile.objects.values_list("records", flat=True).get(digest=digest))
    packed, decoder, start = zlib.decompress(stored).decode(), json.JSONDecoder(), len("[")
    while start < len(packed) - len("]"):
        record, end = decoder.raw_decode(packed, start)
        yield record
        start = end + len(",")


@dataclass(frozen=True)
class CatalogueFiles:
    """The files in use. They are translated when first needed, which a blank form never does."""

    keys: tuple[FileKey, ...] = ()
    names: tuple[tuple[str, str], ...] = ()
    _catalogues: dict[Commodity, Catalogue | None] = field(default_factory=dict, compare=False)
    _lock: threading.Lock = field(default_factory=threading.Lock, compare=False)
    _common_parts: list[Catalogue | None] = field(
        default_factory=list, compare=False
    )  # empty until asked for
    _common_parts_lock: threading.Lock = field(default_factory=threading.Lock, compare=False)

    @classmethod
    def stored(cls) -> "CatalogueFiles":
        keys = ActiveFile.objects.order_by("kind").values_list("kind", "file", "published_on")
        return cls(
            tuple(keys), tuple(SupplierName.objects.order_by("vat_number").values_list("vat_number", "name"))
        )

    def catalogue(self, commodity: Commodity, customer: Customer = Customer.HOUSEHOLD) -> Catalogue | None:
        if commodity is Commodity.ELECTRICITY and customer is Customer.CONDOMINIUM:
            return self.for_common_parts()
        with self._lock:
            if commodity not in self._catalogues:
                listings = [listing_of(key) for key in self.keys if not _is_for_the_other(key[0], commodity)]
                with building_in_bulk():
                    self._catalogues[commodity] = catalogue_of(commodity, listings, dict(self.names))
            return self._catalogues[commodity]

    @property
    def has_served_common_parts(self) -> bool:
        return bool(self._common_parts)

    def for_common_parts(self) -> Catalogue | None:
        """Translated when a condominium first asks, under a lock of its own so that no household waits."""
        with self._common_parts_lock:
            if not self._common_parts:
                files = (
                    (kind, _records_in(digest), published_on)
                    for kind, digest, published_on in self.keys
                    if not _is_for_the_other(kind, Commodity.ELECTRICITY)
                )
                with building_in_bulk():
                    self._common_parts.append(common_parts_catalogue(files, dict(self.names)))
            return self._common_parts[0]


def _is_for_the_other(kind: str, commodity: Commodity) -> bool:
    """Whether a kind of file is of no use to this commodity.

    PLACET files are always read, since either may name a supplier.
    """
    return kind in ("market-electricity", "market-gas") and not kind.endswith(commodity)


def plan_offer_files(files: list[OfferRecords], draft: Draft, today: date) -> None:
    planned: dict[str, ActiveFile] = {}
    for row in sorted((_store(file, draft, today) for file in files), key=lambda row: row.published_on):
        if row.kind in planned:
            draft.remarks.append(
                _("%(what)s: of several files, the newest is used.") % {"what": KIND_LABELS[row.kind]}
            )
        planned[row.kind] = row
    for kind, new in planned.items():
        old = ActiveFile.objects.filter(kind=kind).first()
        if old and values_of(old) == values_of(new):
            continue
        draft.other_changes.append(change_of(old, new))
        words = {"what": KIND_LABELS[kind]}
        if old and new.published_on < old.published_on:
            message = _("%(what)s: this file, of %(new)s, is older than the one in use, of %(old)s.")
            draft.doubt(message % {**words, "new": new.published_on, "old": old.published_on})
        if old and (new.records < old.records * FAR_SMALLER or new.priced < old.priced * FAR_SMALLER):
            message = _(
                "%(what)s: this file is far smaller than the one in use (offers priced: %(new)s, against %(old)s)."
            )
            draft.doubt(message % {**words, "new": new.priced, "old": old.priced})


def _store(file: OfferRecords, draft: Draft, today: date) -> ActiveFile:
    packed = json.dumps(file.records, separators=(",", ":"), check_circular=False).encode()
    digest = hashlib.sha256(file.kind.encode() + packed).hexdigest()
    published_on = date_in_name(file.file_name)
    listing = translate(file.kind, file.records, published_on or today)
    if all(record.id.startswith("#") for record in listing.unpriced) and not listing.offers:
        raise Unreadable(file.file_name, _NONE_READ.format(first=listing.unpriced[0].reason))
    if published_on:
        _translated[file.kind] = ((file.kind, digest, published_on), listing)
    else:
        starts = (offer.opens_on for offer in listing.offers if offer.opens_on and offer.opens_on <= today)
        same = ActiveFile.objects.filter(file=digest).values_list("published_on", flat=True).first()
        published_on = same or max(starts, default=today)
        message = _("%(file)s has no date in its name, so it is dated %(day)s, when its newest offer opened.")
        draft.remarks.append(message % {"file": file.file_name, "day": published_on})
    if published_on > today + timedelta(days=1):
        draft.doubt(_("%(file)s is dated in the future.") % {"file": file.file_name})
    if not OfferFile.objects.filter(digest=digest).update(stored_at=timezone.now()):
        values = {"kind": file.kind, "stored_at": timezone.now(), "records": zlib.compress(packed, 1)}
        OfferFile.objects.get_or_create(digest=digest, defaults=values)
        _forget_old_files(file.kind)
    row = ActiveFile(kind=file.kind, file_id=digest, published_on=published_on, **listing.counts)
    draft.remarks.append(say(_COUNTS.format(file=file.file_name, records=row.records, **listing.counts)))
    reasons = Counter(say(record.reason) for record in listing.unpriced if record.for_households)
    draft.remarks += [f"{count} × {reason}" for reason, count in reasons.most_common(20)]
    return row


def _forget_old_files(kind: str) -> None:
    newest = (
        OfferFile.objects.filter(kind=kind)
        .order_by("-stored_at")
        .values_list("digest", flat=True)[:FILES_KEPT]
    )
    old = OfferFile.objects.filter(kind=kind, activefile=None, stored_at__lt=timezone.now() - PREVIEW_LIFE)
    old.exclude(digest__in=list(newest)).only("digest").delete()

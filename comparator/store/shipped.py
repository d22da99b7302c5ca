"""Loads the package's figures without undoing anything that an administrator did."""

import hashlib
from collections.abc import Iterator
from dataclasses import asdict
from importlib.resources import files

from django.db import transaction
from simple_history.utils import bulk_create_with_history

from comparator.models import DataVersion, IndexValue, Rate, ShippedFigure
from comparator.store.batches import values_of
from offers.market.snapshot import RATE_FILES, shipped_index_values, shipped_rates

Figure = IndexValue | Rate


def shipped_figures() -> Iterator[Figure]:
    for value in shipped_index_values():
        yield IndexValue(**asdict(value))
    for commodity in RATE_FILES:
        for rate in shipped_rates(commodity):
            yield Rate(commodity=commodity, **asdict(rate))


def shipped_digest() -> str:
    names = ["indices.csv", *(name for names in RATE_FILES.values() for name in names)]
    return hashlib.sha256(b"".join((files("offers.data") / name).read_bytes() for name in names)).hexdigest()


def _key(figure: Figure) -> str:
    return "|".join([type(figure).__name__, *(str(getattr(figure, name)) for name in figure.KEY)])


def load_shipped_figures() -> None:
    """Adds what is new in this release, and corrects only rows that are still as last shipped."""
    digest = shipped_digest()
    if DataVersion.objects.filter(shipped_digest=digest).exists():
        return
    with transaction.atomic():
        DataVersion.bump()
        last_shipped = dict(ShippedFigure.objects.values_list("key", "values"))
        existing: list[Figure] = [*IndexValue.objects.all(), *Rate.objects.all()]
        stored = {_key(figure): figure for figure in existing}
        new: list[Figure] = []
        for figure in shipped_figures():
            key = _key(figure)
            before, row = last_shipped.get(key), stored.get(key)
            last_shipped[key] = values_of(figure)
            untouched = row is not None and values_of(row) == before
            if before == last_shipped[key] or not (untouched or (before is None and row is None)):
                continue
            figure.pk = row.pk if row else None
            if stored and isinstance(figure, Rate) and figure.overlapping().exists():
                continue
            if row:
                figure.save()
            else:
                new.append(figure)
        for model in (IndexValue, Rate):
            rows = [figure for figure in new if isinstance(figure, model)]
            bulk_create_with_history(rows, model, default_change_reason="Shipped with Soppesa")
        ShippedFigure.objects.all().delete()
        ShippedFigure.objects.bulk_create(ShippedFigure(key=k, values=v) for k, v in last_shipped.items())
        DataVersion.objects.update(shipped_digest=digest)

"""A request's faults, traced back to the fields that they came from."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from comparator.compare.errors import Fault, Path
from comparator.compare.run import BOTH
from comparator.web.forms import change_fields
from comparator.web.forms.fields import COMMODITY, PLACE, SHARED, Field
from comparator.web.forms.offer_fields import current_fields
from comparator.web.forms.request import fields_of, slots_in_use
from comparator.web.forms.state import State
from offers.supply.commodity import Commodity
from offers.supply.places import suggest_places

Errors = dict[Field, str]


def errors_of(faults: Iterable[Fault], state: State) -> Errors:
    """One message a field. A fault deep inside a value goes to the nearest field above it."""
    origins: dict[Path, Field] = {}
    for path, field in _origins(state):
        origins.setdefault(path, field)
    errors: Errors = {}
    for fault in faults:
        paths = (fault.path[:length] for length in range(len(fault.path), 0, -1))
        errors.setdefault(
            next((origins[path] for path in paths if path in origins), COMMODITY), fault.message
        )
    typed = state.of(PLACE)
    if (
        PLACE in errors and typed.isdigit() and len(suggest_places(typed)) > 1
    ):  # the form has a button for each
        errors[PLACE] = _("Several municipalities share this postcode. Choose yours.")
    return errors


def _origins(state: State) -> Iterator[tuple[Path, Field]]:
    """Where two fields claim a path, the first has it."""
    commodity = state.of(COMMODITY)
    yield from ((field.path, field) for field in SHARED)
    yield from ((field.path, field) for field in change_fields.ALL)
    yield from ((change[0].path[:2], change[0]) for change in change_fields.GROUPS)
    entered = (field for field in change_fields.ALL if field.name in state.values)
    yield from ((field.path[:1], field) for field in entered)
    for supply in (one for one in Commodity if commodity in (one, BOTH)):
        root: Path = (supply,) if commodity == BOTH else ()
        own = (*fields_of(state, supply), *current_fields(supply).all)
        yield from (((*root, *field.path), field) for field in own)
        entered_first = sorted(own, key=lambda field: field.name not in state.values)
        yield from (((*root, field.path[0]), field) for field in entered_first)
        for position, slot in enumerate(slots_in_use(state, supply)):
            offer: Path = (*root, "own_offers", position)
            by_band = [field for field in slot.band_fields if field.name in state.values]
            if by_band and not state.has([slot.field("price")]):
                yield (*offer, "price"), by_band[0]
            yield from (((*offer, *field.path), field) for field in slot.all)

"""The commonest fields of a request, as flags. Their values stay text, for the one validation to read."""

from argparse import ArgumentParser
from collections.abc import Mapping
from typing import Any

from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from comparator.compare.run import BOTH
from comparator.compare.schema import MINE, Supply
from offers.pricing.conditions import VULNERABLE
from offers.supply.commodity import Commodity
from offers.supply.household import Customer

QUOTE = "quote"  # the id of the quote that the flags give
_USE = {"kwh": Commodity.ELECTRICITY, "smc": Commodity.GAS}
_HOME = {
    "kwh": "electricity used in a year",
    "smc": "gas used in a year",
    "place": "a municipality, a postcode or a region",
    "name": "what to call the supply or the building",
    "power_kw": "the contracted power ({default})",
    "months": "the months to compare ({default})",
    "as_of": "the day of the comparison (today)",
    "limit": "how many of the market's offers to list",
}
_SWITCHES = {
    "second_home": "you are not resident there",
    "vulnerable": "you are a vulnerable customer",
    "condominium": "the supply is a condominium's",
}
_MINE = {
    "price": "your fixed price for a kWh or Smc, before taxes",
    "mark_up": "instead: your mark-up on the PUN or the PSV",
    "fee": "your fixed fee for a year",
    "current": "instead of those: the id of a built-in or imported offer",
    "exit_fee": "what leaving it now would cost",
    "terms_end": "the last month of its terms, such as 2027-03",
    "then_price": "the fixed price after that",
    "then_mark_up": "instead: the mark-up after that",
    "then_fee": "the fee for a year after that",
}
_A_QUOTE = {
    "quote_price": "its fixed price",
    "quote_mark_up": "instead: its mark-up",
    "quote_fee": "its fee for a year",
    "quote_months": "the months that those hold",
    "quote_then_price": "the fixed price after that",
    "quote_then_mark_up": "instead: the mark-up after that",
    "quote_then_fee": "the fee for a year after that",
}
_GROUPS = {"the home, over what FILE says": _HOME, "your offer": _MINE, "a quote": _A_QUOTE}
_AS_NAMED = [name for name in _HOME if name in Supply.model_fields]
_ANSWERING_FOR = {"annual": ("kwh", "smc"), "electricity.annual": ("kwh",), "gas.annual": ("smc",)}
_TERMS = {"": "your offer", "then_": "its later terms", "quote_": "a quote", "quote_then_": "its later terms"}

Flags = Mapping[str, Any]


def _written(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def add_request_flags(parser: ArgumentParser) -> None:
    for title, flags in _GROUPS.items():
        group = parser.add_argument_group(title)
        for name, words in flags.items():
            field = Supply.model_fields.get(name)
            group.add_argument(_written(name), help=words.format(default=field and field.default))
        for name, words in _SWITCHES.items() if flags is _HOME else ():
            group.add_argument(_written(name), action="store_true", default=None, help=words)


def given_flags(options: Mapping[str, Any]) -> Flags:
    flags = {
        name: options[name] for name in (*_HOME, *_SWITCHES, *_MINE, *_A_QUOTE) if options[name] is not None
    }
    if fault := _fault_in(flags):
        raise CommandError(fault, returncode=2)
    return flags


def _fault_in(flags: Flags) -> str | None:
    for prefix, what in _TERMS.items():
        fee, price, mark_up = (prefix + name for name in ("fee", "price", "mark_up"))
        if len(flags.keys() & {price, mark_up}) != (1 if fee in flags else 0):
            return f"Give {what} as {_written(fee)} and one of {_written(price)} and {_written(mark_up)}."
    if flags.keys() & _MINE.keys() and len(flags.keys() & {"fee", "current"}) != 1:
        return "Give your offer either by its price and --fee, or with --current."
    if flags.keys() & _A_QUOTE.keys() and "quote_fee" not in flags:
        return "Give the quote's price and --quote-fee too."
    if flags.keys() & {*_MINE, *_A_QUOTE} and flags.keys() >= _USE.keys():
        return "A price is for one supply. Give --kwh or --smc, or use a FILE."
    return None


def with_flags(request: Any, flags: Flags) -> Any:
    if not (flags and isinstance(request, dict)):
        return request
    request = request | {name: flags[name] for name in _AS_NAMED if name in flags}
    if "second_home" in flags:
        request["resident"] = False
    if "condominium" in flags:
        request["customer"] = Customer.CONDOMINIUM.value
    if "vulnerable" in flags and isinstance(conditions := request.get("conditions", []), list):
        request["conditions"] = [*conditions, VULNERABLE.key]
    uses = {commodity.value: flags[name] for name, commodity in _USE.items() if name in flags}
    if len(uses) > 1 or request.get("commodity") == BOTH:
        parts = {name: part for name in uses if isinstance(part := request.get(name, {}), dict)}
        request |= {
            "commodity": BOTH,
            **{name: part | {"annual": uses[name]} for name, part in parts.items()},
        }
    elif uses:
        request["commodity"], request["annual"] = uses.popitem()
    return request | _offers(request, flags)


def _offers(request: dict[str, Any], flags: Flags) -> dict[str, Any]:
    """The request's `current` and `own_offers`, as far as the flags give them. Theirs come first."""
    index = "PSV" if request.get("commodity") == Commodity.GAS else "PUN"

    def terms(prefix: str) -> dict[str, Any] | None:
        if prefix + "fee" not in flags:
            return None
        if prefix + "mark_up" in flags:
            return {"fee": flags[prefix + "fee"], "price": flags[prefix + "mark_up"], "index": index}
        return {"fee": flags[prefix + "fee"], "price": flags[prefix + "price"]}

    found: dict[str, Any] = {}
    own, ending = [], {"terms_end": flags.get("terms_end"), "then": terms("then_")}
    if mine := terms(""):
        own.append({"id": MINE, "name": _("Your offer"), **mine, **ending})
        found["current"] = {"id": MINE, "exit_fee": flags.get("exit_fee", 0)}
    elif "current" in flags:
        found["current"] = {"id": flags["current"], "exit_fee": flags.get("exit_fee", 0), **ending}
    if quote := terms("quote_"):
        later = {"terms_months": flags.get("quote_months"), "then": terms("quote_then_")}
        own.append({"id": QUOTE, "name": _("Your quote"), **quote, **later})
    if own:
        given, ids = request.get("own_offers"), [offer["id"] for offer in own]
        others = given if isinstance(given, list) else []
        found["own_offers"] = own + [
            one for one in others if not (isinstance(one, dict) and one.get("id") in ids)
        ]
    return found


def source_of(field: str, flags: Flags) -> str:
    """What to call a request's field in an error: the flag that sets it, if the flags gave that part."""
    owners = [prefix for prefix in ("", "quote_") if prefix + "fee" in flags]
    parts = {f"own_offers[{position}].": prefix for position, prefix in enumerate(owners)}
    if flags.keys() & {"fee", "current"}:
        parts["current."] = ""
    for part, prefix in parts.items():
        if field.startswith(part):
            name = prefix + field.removeprefix(part).replace(".", "_").replace("terms_months", "months")
            mark_up = name.replace("price", "mark_up")
            return _written(mark_up if mark_up in flags else "current" if name == "id" else name)
    return " ".join(_written(name) for name in _ANSWERING_FOR.get(field, (field,)) if name in flags) or field

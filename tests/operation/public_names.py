"""The public names of `offers/` with their parameters. As a script, it writes a release's `public.json`."""

import importlib
import inspect
import json
import pkgutil

import offers


def parameters_of(thing):
    """Name, kind, and whether it is required. None for what cannot be called."""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    return " ".join(f"{one.name}:{one.kind.value}:{int(one.default is one.empty)}" for one in found)


def public_names():
    names = {}
    for listed in pkgutil.walk_packages(offers.__path__, "offers."):
        if "._" in listed.name:
            continue
        for name, thing in vars(importlib.import_module(listed.name)).items():
            if name.startswith("_") or getattr(thing, "__module__", None) != listed.name:
                continue
            names[f"{listed.name}:{name}"] = parameters_of(thing)
            for member in vars(thing) if inspect.isclass(thing) else ():
                if not member.startswith("_"):
                    value = getattr(thing, member)
                    names[f"{listed.name}:{name}.{member}"] = (
                        parameters_of(value) if inspect.isroutine(value) else None
                    )
    return names


if __name__ == "__main__":
    print(json.dumps(public_names(), indent=0, sort_keys=True))

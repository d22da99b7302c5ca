import os
import platform
import sys
from importlib import import_module

import django

NAMES = (
    "ranking",
    "importing",
    "meter",
    "bill",
    "pictures",
    "results",
    "what_if",
    "supplies",
    "server",
    "load",
)


def main(names: list[str]) -> None:
    if unknown := set(names) - set(NAMES):
        sys.exit(f"Unknown benchmark {min(unknown)}. Choose among: {', '.join(NAMES)}.")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # a scratch data folder, and no real portal
    django.setup()
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in names or NAMES:
        print(f"\n{name}", flush=True)
        import_module(f"benchmarks.{name}").run()


main(sys.argv[1:])

"""The shipped figures; LICENSE-DATA.md says where each comes from."""

import csv
from importlib.resources import files


def read_rows(name: str) -> list[dict[str, str]]:
    with (files(__name__) / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))

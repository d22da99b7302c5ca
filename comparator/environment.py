"""Reads and checks the environment variables behind the settings."""

import os
import secrets
from ipaddress import ip_address
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock
from platformdirs import user_data_path


def flag(name: str) -> bool:
    value = os.environ.get(name, "").strip().lower()
    if value not in ("", "0", "false", "no", "1", "true", "yes"):
        raise ImproperlyConfigured(f"{name} must be 1 or 0, not {value!r}.")
    return value in ("1", "true", "yes")


def count(name: str, default: int) -> int:
    value = os.environ.get(name, "").strip() or str(default)
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def words(name: str) -> list[str]:
    return os.environ.get(name, "").replace(",", " ").split()


def web_address(name: str, default: str) -> str:
    address = (os.environ.get(name) or default).rstrip("/")
    if not address.startswith(("http://", "https://")):
        raise ImproperlyConfigured(f"{name} must start with https:// or http://.")
    return address


def proxy_address(name: str) -> str:
    """The server compares it with each peer's address as text, so a host name would never match."""
    value = os.environ.get(name, "").strip()
    try:
        return value if value in ("", "*") else str(ip_address(value))
    except ValueError:
        raise ImproperlyConfigured(
            f"{name} must be one IP address, such as 127.0.0.1, not {value!r}."
        ) from None


def data_folder() -> Path:
    folder = Path(os.environ.get("SOPPESA_DATA_DIR") or user_data_path("soppesa", appauthor=False))
    folder = folder.expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"SOPPESA_DATA_DIR: cannot use {folder} ({error.strerror}).") from error
    return folder


def secret_key(folder: Path) -> str:
    if given := os.environ.get("SOPPESA_SECRET_KEY"):
        return given
    file = folder / "secret_key"
    try:
        if not file.exists():
            with FileLock(folder / "secret_key.lock"):
                if not file.exists():
                    # Renamed into place, so that a crash cannot leave half a key.
                    draft = file.with_suffix(".new")
                    draft.touch(mode=0o600)
                    draft.write_text(secrets.token_urlsafe(50))
                    draft.replace(file)
        return file.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot keep the secret key in {file} ({error.strerror}).") from error

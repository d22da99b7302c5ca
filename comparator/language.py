"""Italian or English: by `?lang=`, then by an earlier switch, then by the browser, else Italian."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date

from django.conf import settings
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.middleware.locale import LocaleMiddleware
from django.utils import translation

from offers.text import Text, format_euros, format_number

A_YEAR = 365 * 24 * 3600


_settled: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    return _settled.get() or ("en" if (translation.get_language() or "").startswith("en") else "it")


@contextmanager
def in_one_language() -> Iterator[None]:
    """For work that never switches language.

    Django is slow to say which is active, and an answer asks hundreds of times.
    """
    token = _settled.set(language())
    try:
        yield
    finally:
        _settled.reset(token)


def say(text: Text) -> str:
    return text.render(language())


def euros(amount: float, decimals: int = 2) -> str:
    return format_euros(amount, language(), decimals)


def number(value: float, decimals: int = 6) -> str:
    return format_number(value, language(), decimals, trim=True)


def day(value: date, article: str = "") -> str:
    """A day in words. `article` is "the", "of", "to" or "from", which Italian must fit to it: "dell'8 marzo"."""
    return say(Text("{day}", f"{{day:{article}}}").format(day=value))


def _switched_to(request: HttpRequest) -> str | None:
    return code if (code := request.GET.get("lang")) in dict(settings.LANGUAGES) else None


class LanguageMiddleware(LocaleMiddleware):
    def process_request(self, request: HttpRequest) -> None:
        request.LANGUAGE_CODE = _switched_to(request) or translation.get_language_from_request(request)
        translation.activate(request.LANGUAGE_CODE)

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if code := _switched_to(request):
            response.set_cookie(settings.LANGUAGE_COOKIE_NAME, code, max_age=A_YEAR, samesite="Lax")
        return super().process_response(request, response)

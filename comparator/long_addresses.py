"""Keeps a response's headers within 4 KB. Past that, nginx by default answers 502, and a link may be 16 KB."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

LONGEST_IN_A_HEADER = 2500  # the other headers take under 1,000 bytes


class LongRedirectMiddleware:
    """Turns a redirect that would not fit into a page that forwards. It goes first: other middleware redirects too."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        address = response.get("Location")
        if address and len(address) + len(response.cookies.output()) > LONGEST_IN_A_HEADER:
            del response["Location"]
            response.status_code = 200
            response.content = render_to_string("forward.html", {"address": address})
            response["Content-Length"], response["Cache-Control"] = len(response.content), "no-store"
        return response

"""Who a request counts against, for rate limits and failed logins."""

from ipaddress import IPv6Address, IPv6Network, ip_address

from django.http import HttpRequest

_IPV6_PREFIX = 64  # one connection holds a whole /64


def client_of(request: HttpRequest) -> str:
    written, port = str(request.META.get("REMOTE_ADDR", "")), str(request.META.get("REMOTE_PORT", ""))
    if "." in port:  # Waitress takes the end of a forwarded ::ffff:a.b.c.d for a port
        written = f"{written}:{port}"
    try:
        address = ip_address(written)
    except ValueError:
        return written
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or IPv6Network((int(address), _IPV6_PREFIX), strict=False)[0])
    return str(address)

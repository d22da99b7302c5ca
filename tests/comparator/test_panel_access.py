import re

import pytest
from django.contrib import admin
from django.contrib.auth.models import Group, Permission, User
from django.forms import model_to_dict
from django.urls import URLResolver

from comparator.models import DataVersion, Rate
from comparator.store.setup import EDITORS


def routes(patterns, prefix="/admin/"):
    for pattern in patterns:
        route = prefix + re.sub(r"\(\?P<\w+>.*\)|<[\w:]+>", "1", str(pattern.pattern)).strip("^$")
        yield from routes(pattern.url_patterns, route) if isinstance(pattern, URLResolver) else [route]


def log_in(site, **flags):
    user = User.objects.create_user("someone", **flags)
    site.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    return user


@pytest.mark.parametrize("logged_in", [False, True])
def test_every_admin_route_is_for_staff_only(site, logged_in):
    if logged_in:
        log_in(site)
    every = set(routes(admin.site.get_urls())) - {"/admin/login/", "/admin/logout/"}
    assert {"/admin/upload/", "/admin/comparator/batch/1/change/"} <= every
    for route in every:
        assert site.get(route)["Location"].startswith("/admin/login/"), route
        assert site.post(route)["Location"].startswith("/admin/login/"), route


def test_editors_may_edit_figures_but_not_users(site):
    user = log_in(site, is_staff=True)
    pages = [
        "grid",
        "forecast",
        "quarter",
        "upload",
        "export",
        "comparator/rate/add",
        "comparator/edition/add",
        "comparator/batch",
    ]
    assert {site.get(f"/admin/{page}/").status_code for page in pages} == {403}
    user.groups.add(Group.objects.get(name=EDITORS))
    assert {site.get(f"/admin/{page}/").status_code for page in pages} == {200}
    assert {site.get(f"/admin/auth/{page}/").status_code for page in ("user", "group", "user/add")} == {403}


def test_five_failed_logins_lock_the_door(site, admin_user):
    def attempt(password):
        return site.post("/admin/login/", {"username": "admin", "password": password}).status_code

    assert [attempt("wrong") for _ in range(5)] == [200, 200, 200, 200, 429]
    assert attempt("password") == 429


def test_staff_who_may_only_view_can_change_nothing_at_any_address(site):
    log_in(site, is_staff=True).user_permissions.set(Permission.objects.filter(codename__startswith="view_"))
    rate = Rate.objects.get(pk=1)
    rate.save()
    form = {**model_to_dict(rate), "value": rate.value * 1.01, "post": "yes", "confirmed": "on"}
    form = {name: value for name, value in form.items() if value is not None}
    revert = f"/admin/comparator/rate/1/history/{rate.history.first().history_id}/"
    assert site.get(revert).status_code == 200
    version = DataVersion.current()
    for route in {revert, *routes(admin.site.get_urls())} - {"/admin/logout/"}:
        assert site.get(route).status_code < 500 and site.post(route, form).status_code < 500, route
        assert (DataVersion.current(), Rate.objects.get(pk=1).value) == (version, rate.value), route

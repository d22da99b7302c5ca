"""The panel's front page: the state of the data, and the next thing to do."""

from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone

from comparator.admin.freshness import months_in_words, rate_set_states, series_states
from comparator.admin.site import EDIT_FIGURES
from comparator.admin.tasks import Upkeep
from comparator.models import ActiveFile, IndexValue
from comparator.models.indices_and_rates import STATUS_LABELS
from comparator.output.chart_parts import Figure, figure_of
from offers.market.indices import unit_of


def front_page(user: User) -> dict[str, Any]:
    """Those who may only look get the verdict alone, since the rest leads to pages that edit."""
    may_edit = user.has_perms(EDIT_FIGURES)
    if not (may_edit or user.has_perm("comparator.view_rate")):
        return {}
    today = timezone.localdate()
    series, files = series_states(today), list(ActiveFile.objects.order_by("kind"))
    upkeep = Upkeep(today, series, files)
    verdict = {"has_verdict": True, "faults": upkeep.faults()}
    if not may_edit:
        return verdict
    return verdict | {
        "files": files,
        "daily": upkeep.site.daily_updates,
        "tasks": upkeep.tasks(),
        "series": [(state, months_in_words(state.missing)) for state in series],
        "rate_sets": rate_set_states(today),
        "figures": [(f"{name} ({unit_of(name)})", _history(name)) for name in ("PUN", "PSV")],
    }


def _history(series: str) -> Figure:
    data = []
    for (status, label), dash in zip(STATUS_LABELS.items(), ("solid", "dot"), strict=True):
        rows = IndexValue.objects.filter(series=series, status=status).order_by("month")
        points = {"x": [f"{row.month:%Y-%m}" for row in rows], "y": [row.value for row in rows]}
        data.append(
            {"type": "scatter", "name": str(label), "line": {"dash": dash, "color": "#0072b2"}, **points}
        )
    axes = ({"tickformat": "%Y", "dtick": "M12", "hoverformat": "%m/%Y"}, {"rangemode": "tozero"})
    return figure_of(data, 260, *axes, showlegend=True, legend={"orientation": "h"})

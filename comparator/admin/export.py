"""Every index value as a file that the import reads back."""

from django.http import HttpRequest, HttpResponse

from comparator.language import language
from comparator.models import IndexValue
from comparator.output.workbook import PRECISE, XLSX, Heading, write_workbook
from offers.market.indices import unit_of
from offers.readers.figures.plain import EXPORT_COLUMNS

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def index_values(request: HttpRequest) -> HttpResponse:
    rows = [
        [
            row.series,
            f"{row.month:%Y-%m}",
            row.status,
            row.value,
            unit_of(row.series),
            str(row.forecast_on or ""),
            row.source,
        ]
        for row in IndexValue.objects.order_by("series", "month", "status")
    ]
    if request.GET.get("format") == "csv":
        import pandas as pd  # here, so that a worker which never exports does not carry it

        kind, content_type = "csv", "text/csv; charset=utf-8"
        table = pd.DataFrame(rows, columns=list(EXPORT_COLUMNS))
        table["source"] = [
            f"'{text}" if text.startswith(_FORMULA_STARTS) else text for text in table["source"]
        ]
        separator, decimal = (";", ",") if language() == "it" else (",", ".")
        content = table.to_csv(index=False, sep=separator, decimal=decimal, float_format="%.8f").encode(
            "utf-8-sig"
        )
    else:
        kind, content_type = "xlsx", XLSX
        content = write_workbook([("indices", [Heading(EXPORT_COLUMNS), *rows], PRECISE)])
    disposition = f'attachment; filename="soppesa-indices.{kind}"'
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})

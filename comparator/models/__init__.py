from comparator.models.bookkeeping import DataVersion, ShippedFigure
from comparator.models.figures import IndexValue, Rate

__all__ = ["DataVersion", "IndexValue", "Rate", "ShippedFigure"]

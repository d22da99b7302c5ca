from comparator.models.batch import Batch
from comparator.models.bookkeeping import DataVersion, ShippedFigure
from comparator.models.figures import IndexValue, Rate
from comparator.models.offers import Edition

__all__ = ["Batch", "DataVersion", "Edition", "IndexValue", "Rate", "ShippedFigure"]

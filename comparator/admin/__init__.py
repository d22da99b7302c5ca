"""The admin panel. Django finds the model pages by importing this package."""

from comparator.admin import batches, editions, figures, history, suppliers

__all__ = ["batches", "editions", "figures", "history", "suppliers"]

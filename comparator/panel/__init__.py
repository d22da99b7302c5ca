"""The admin pages that are not about one model: front page, grids, imports."""

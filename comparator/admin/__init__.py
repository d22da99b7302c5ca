"""The admin panel: its front page, grids and imports, and the pages of each model."""

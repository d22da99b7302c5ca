"""Figures in the database: setting it up, and the snapshot that each process keeps."""

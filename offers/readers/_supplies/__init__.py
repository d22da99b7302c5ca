"""Reads a sheet that has a row for each supply."""

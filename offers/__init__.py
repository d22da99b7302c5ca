"""Prices Italian household electricity and gas offers. No Django, no clock, no network."""

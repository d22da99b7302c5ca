"""Dated rates and indices, as one immutable snapshot."""

"""Bytes in, plain values out."""

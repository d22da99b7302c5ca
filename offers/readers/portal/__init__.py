"""The Portale Offerte's offer files: read into records, then translated into charges."""

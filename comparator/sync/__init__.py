"""Downloads the newest open data from the Portale Offerte, only when asked."""

"""What a bill or an offer sheet means: a year's use, a contract's price, and whether the bill is right."""

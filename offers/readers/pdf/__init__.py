"""What a bill or an offer sheet says, read from its PDF by labels, positions and sums."""

"""What a change to the home is worth: its bills before and after, priced by the one engine."""

"""What if the home changed: one use profile in, another out. Nothing here prices a bill."""

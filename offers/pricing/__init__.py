"""From charges to euros: the charge model, the engine, and the rest of the bill."""

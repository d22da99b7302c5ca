"""Files of index values and regulated rates."""

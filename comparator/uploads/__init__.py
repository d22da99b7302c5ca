"""Files that people send: the guard that they are read behind, and what is done with them."""

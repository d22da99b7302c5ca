"""A household's meter files, reduced to one year's profile. Nothing here is stored or logged."""

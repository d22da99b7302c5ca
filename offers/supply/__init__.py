"""Who is supplied: household, place, calendar and consumption."""

"""An answer, arranged for each page. Templates get finished values from here."""

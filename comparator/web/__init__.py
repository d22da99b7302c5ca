"""What the templates are given: the form, and the answer as finished words, tables and charts."""

"""The one validation and the one use case behind the page, the API and the command line."""

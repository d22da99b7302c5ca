"""Charts, tables and files, for the household's pages, the admin panel and the commands alike."""

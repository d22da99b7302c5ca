"""The Django site: pages, API, admin panel and commands over the `offers` library."""

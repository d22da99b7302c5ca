"""What a household or a client calls: forms, pages and views."""

"""Many supplies at once. Each is an ordinary request, and gets the ordinary answer."""

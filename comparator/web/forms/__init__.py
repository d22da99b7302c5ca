"""A query string becomes a `State`, the state a request, and the request's faults errors beside fields."""

"""Views pass a request on and render the answer. They hold no arithmetic."""

"""Numbers and dates that lost their shape."""

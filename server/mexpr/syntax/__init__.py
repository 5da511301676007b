"""Text to positioned trees. Nothing here knows a value or a built-in."""

"""The ways to miswrite the head of a definition."""

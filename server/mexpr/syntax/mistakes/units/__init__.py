"""The ways to miswrite units or a conversion."""

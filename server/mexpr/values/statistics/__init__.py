"""Statistics of lists. Each is exact on exact data, and carries its unit."""

"""Values with tolerances: their first-order uncertainty, and their proven worst case."""

"""Names, evaluation, warnings, and recomputation after an edit."""

"""The document: its statements, their scopes, and recomputation after an edit."""

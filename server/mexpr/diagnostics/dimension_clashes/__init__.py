"""What to say where dimensions clash. It loads the table of units, so no rule lives here."""

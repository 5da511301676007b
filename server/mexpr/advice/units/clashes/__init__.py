"""What to say where dimensions clash. It loads the table of units, so it loads late."""

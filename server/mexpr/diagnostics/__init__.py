"""What to tell the user: the rules that word errors, warn and offer fixes."""

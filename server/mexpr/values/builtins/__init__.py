"""One module for each family of built-in functions."""

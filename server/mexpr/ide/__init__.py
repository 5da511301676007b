"""One module for each editor feature. They take positions in code points and return plain data."""

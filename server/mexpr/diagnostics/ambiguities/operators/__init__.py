"""Signs and functions that mean other things to other people."""

"""The ways to mend a statement's brackets, and which is likeliest."""

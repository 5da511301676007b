"""Brackets that do not pair. `syntax/brackets.py` finds them, and `advice/repairs/` mends them."""

"""A short cut for statements as plain as `load = 2 * max(a, 5 kN/m)`, which most are.

They are read into terms in postfix order, from which a value can be had without a tree. The tree
is built only if someone asks, and is the one that the parser would give.
"""

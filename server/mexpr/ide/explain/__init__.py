"""A formula as steps, as a tree or in postfix."""

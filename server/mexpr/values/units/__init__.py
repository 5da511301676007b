"""Units of measurement: the table, the algebra of dimensions, and the choice of display."""

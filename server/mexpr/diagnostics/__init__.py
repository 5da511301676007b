"""What to tell the user: one module for each rule, and the ranking of repairs."""

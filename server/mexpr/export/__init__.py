"""A sheet as a typeset report, in HTML, Word or LaTeX, for people who have no editor open."""

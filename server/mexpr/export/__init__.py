"""A sheet as one page of HTML, typeset for people who have no editor open."""

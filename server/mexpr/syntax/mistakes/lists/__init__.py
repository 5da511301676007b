"""The ways to miswrite a list, be it of items or of arguments."""

BLANK_LINES_LABEL = "remove blank lines between brackets"
# A number as a spreadsheet copies it.
CELL = r"-?+[$€£¥₹]?+-?+(?:[0-9][0-9_]*+(?:[.,][0-9]++)*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?+%?+"

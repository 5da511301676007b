"""The languages that whole formulas are pasted from."""

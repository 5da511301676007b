"""Amounts with units: their arithmetic, their faults and their display."""

from mexpr.values.quantities.alternatives import notes_on
from mexpr.values.quantities.display import display_quantity
from mexpr.values.quantities.operations import HANDLERS
from mexpr.values.quantities.quantity import Methods, Quantity

Quantity.methods = Methods(HANDLERS, display_quantity, notes_on)

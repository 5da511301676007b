"""What the cursor is on: its value, notes on it, and plots."""

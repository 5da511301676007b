"""What quantities do: their arithmetic, their faults and their display."""

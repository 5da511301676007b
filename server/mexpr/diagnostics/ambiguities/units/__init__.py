"""Units that may be something else."""

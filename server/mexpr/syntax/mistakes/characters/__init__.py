"""Characters and signs from somewhere else."""

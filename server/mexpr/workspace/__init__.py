"""The files that sheets use and read, and who depends on them. It touches no disk."""

"""One statement: resolving its names, compiling, running, and raising the precision."""

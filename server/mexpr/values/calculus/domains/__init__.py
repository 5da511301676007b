"""Abstract domains: values that take the place of an unknown, so one run tells about many."""

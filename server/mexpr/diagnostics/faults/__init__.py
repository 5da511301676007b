"""The errors that only computing finds."""

"""Notations from elsewhere. Each gets one message, and a fix that rewrites all of it."""

"""Notation from books and handwriting."""

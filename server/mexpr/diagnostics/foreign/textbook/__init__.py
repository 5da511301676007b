"""Notation from books, statements and handwriting."""

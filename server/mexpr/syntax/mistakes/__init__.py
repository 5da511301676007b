"""The words and fixes for the mistakes that the lexer and the parser meet."""

"""The Pratt parser. docs/grammar.lark says what it accepts."""

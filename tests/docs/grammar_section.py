"""Copies the grammar into the language reference: `python -m tests.docs.grammar_section`."""

from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"
FENCE = "```lark\n"

if __name__ == "__main__":
    page, grammar = DOCS / "language.md", (DOCS / "grammar.lark").read_text("utf-8")
    above = page.read_text("utf-8").partition(FENCE)[0]
    page.write_text(f"{above}{FENCE}{grammar}```\n", "utf-8")

from markdown_it import MarkdownIt

from mexpr.ide.markup import Card

MARKUP = "[a](b) <img src=x> ![c](d) *e* <http://f> ``` &amp; # g"


def test_the_users_text_stays_text_in_markdown():
    card = Card([MARKUP, "```"], [MARKUP, f"In `{MARKUP}`: ``x``"])
    tokens = MarkdownIt().parse(card.markdown())
    assert [token.type for token in tokens] == [
        "fence",
        "paragraph_open",
        "inline",
        "paragraph_close",
    ]
    assert tokens[0].content == f"{MARKUP}\n```\n"
    assert {child.type for child in tokens[2].children} == {"text", "code_inline", "hardbreak"}
    assert tokens[2].children[0].content == MARKUP

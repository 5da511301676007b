"""The title block: from a sheet's opening comments, or from a note's front matter."""

import re
from typing import NamedTuple

from mexpr.export.prose import comment_in
from mexpr.syntax.outlines import heading_level, is_blank

_FACT = re.compile(r"([^\W\d][\w./-]*(?: [\w./-]+){0,2}): +(\S.{0,99})")
_LONGEST_TITLE = 80
_FRONT_MATTER = re.compile(
    r"---[ \t]*\n((?=[\w -]+:)(?:(?!```|~~~).)*?\n)(?:---|\.\.\.)[ \t]*(?:\n|\Z)", re.S
)
# A key at the margin, with the rest of its line and the lines below that belong to it.
_FIELD = re.compile(r"^(\w[\w -]*):(.*)((?:\n[ \t-].*)*)", re.M)
# These steer the tools that publish notes, and tell a reader nothing.
_SETTINGS = re.compile(
    r"alias(es)?|categor(y|ies)|css.*|layout|permalink|slug|tags?|template|theme|toc.*|weight"
    r"|id|uid|lang|output|format|geometry|font.*|.*font|papersize|documentclass|header-includes"
)


class TitleBlock(NamedTuple):
    title: str
    facts: list[tuple[str, str]]
    # The numbers of the lines that it was made from, which are not printed again.
    lines: frozenset[int] = frozenset()
    # The other comments above this line introduce the whole sheet.
    end: int = 0


def opening_comments(lines: list[str]) -> TitleBlock:
    """A first heading is the title, and a comment such as `# Project: Mill Lane` is a fact."""
    facts: list[tuple[str, str]] = []
    used: set[int] = set()
    title, end, has_prose = "", 0, False
    for at, line in enumerate(lines):
        text = comment_in(line).strip()
        if line.lstrip("\ufeff").startswith("@"):
            continue
        if not is_blank(line.partition("#")[0]):
            break
        if heading_level(line) and (title or facts):
            end = at
            break
        fact = _FACT.fullmatch(text)
        if heading_level(line):
            title = text
        elif fact and fact[1].lower() == "title":
            title = fact[2]
        elif fact:
            facts.append((fact[1], fact[2]))
        elif text and not (used or has_prose) and _is_title(text, lines[at + 1 : at + 2]):
            title = text
        else:
            # Comments that touch the first statement are about that.
            end, has_prose = end if text else at, has_prose or bool(text)
            continue
        used.add(at)
        end = at + 1
    return TitleBlock(title, facts, frozenset(used), end)


def _is_title(text: str, below: list[str]) -> bool:
    """A short phrase is, unless it goes on in the next line or describes the statement there."""
    following = "".join(below)
    comment = comment_in(following).strip()
    stands_apart = (following[:1] == "@" or is_blank(following.partition("#")[0])) and (
        not comment or comment[0].isupper() or _FACT.fullmatch(comment) is not None
    )
    return stands_apart and len(text) <= _LONGEST_TITLE and text[-1] not in ".,:;"


def front_matter(text: str) -> TitleBlock:
    """Of the YAML, it reads the keys that have a text or a list of texts."""
    match = _FRONT_MATTER.match(text)
    if match is None:
        return TitleBlock("", [])
    facts = {}
    for key, rest, below in _FIELD.findall(match[1]):
        value = _yaml_text(rest.strip(), [each.strip() for each in below.split("\n")[1:]])
        if value not in ("", "true", "false", "null") and not _SETTINGS.fullmatch(key.lower()):
            facts[key[0].upper() + key[1:].replace("_", " ").replace("-", " ")] = value
    title = facts.pop("Title", "")
    return TitleBlock(title, [*facts.items()], end=match[1].count("\n") + 2)


def _yaml_text(rest: str, below: list[str]) -> str:
    if rest.startswith(("|", ">")):
        return " ".join(below)
    if rest.startswith("[") and rest.endswith("]"):
        return ", ".join(_scalar(each) for each in rest[1:-1].split(","))
    if rest:
        return _scalar(" ".join([rest, *below]))
    return ", ".join(_scalar(each[2:]) for each in below if each.startswith("- "))


def _scalar(text: str) -> str:
    if quoted := re.fullmatch(r"""\s*(["'])(.*)\1\s*(?:#.*)?""", text):
        return quoted[2].replace("''" if quoted[1] == "'" else '\\"', quoted[1])
    return text.partition(" #")[0].strip()

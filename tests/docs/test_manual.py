"""Runs the examples in the README and the manual, and follows their links."""

import doctest
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from mexpr.markdown import open_sheet
from mexpr.sheet.diagnostics import all_diagnostics

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]}


def blocks(language):
    pattern = re.compile(f"^```{language}\n(.*?)^```$", re.M | re.S)
    return [block for text in PAGES.values() for block in pattern.findall(text)]


def shell(command):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path}
    return subprocess.run(
        command, shell=True, capture_output=True, encoding="utf-8", cwd=ROOT, env=environment
    )


def test_no_written_result_is_stale():
    done = shell("mexpr annotate --check README.md docs/*.md")
    assert (done.returncode, done.stdout + done.stderr) == (0, "")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_only_mistakes_are_those_that_a_comment_announces(page):
    sheet = open_sheet(PAGES[page], is_markdown=True)
    found = {each.span.start.line + 1: each.problem.code for each in all_diagnostics(sheet)}
    comments = (re.search(r"# (?:error|warning): (\S+)", line) for line in sheet.text.lines)
    assert found == {line: comment[1] for line, comment in enumerate(comments, 1) if comment}


@pytest.mark.parametrize(
    "example",
    [
        example
        for block in blocks("console")
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]
    ],
    ids=lambda example: example[:30],
)
def test_a_command_prints_what_is_shown(example):
    command, _, output = example.partition("\n")
    read = json.loads if "--json" in command else str
    assert read(shell(command).stdout) == read(output)


@pytest.mark.parametrize("block", blocks("pycon"), ids=lambda block: block[:20])
def test_a_python_session(block):
    example = doctest.DocTestParser().get_doctest(block, {}, "docs", None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0


def test_the_example_sheets_are_clean_and_formatted():
    for command in ("mexpr check --strict docs/examples", "mexpr fmt --check docs/examples"):
        done = shell(command)
        assert (done.returncode, done.stdout + done.stderr) == (0, "")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub("```.*?```", "", PAGES[page], flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
        target = (page.parent / path).resolve() if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall("^#+ (.*)", PAGES[target], re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings
            ]

"""A report's HTML, checked for soundness as it is read."""

import re
from html.parser import HTMLParser

from mexpr.export.page import page_html
from mexpr.markdown import open_sheet

_VOID = {"meta", "br", "hr", "rect", "path", "polyline"}
_CHILD_COUNTS = dict.fromkeys(("mfrac", "msup", "msub", "mroot", "munder"), 2) | dict.fromkeys(
    ("msubsup", "munderover"), 3
)


class Page(HTMLParser):
    """Fails on tags that do not nest, and on a MathML layout with too few or too many parts."""

    def __init__(self, text, is_markdown=False, name="name"):
        super().__init__()
        self.html = page_html(open_sheet(text, is_markdown), name)
        self.tags, self.attributes, self.text, self._open = set(), set(), "", [["", 0]]
        self.feed(self.html[self.html.index("<body>") : self.html.index("</html>")])
        assert len(self._open) == 1

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)
        self._open[-1][1] += 1
        if tag not in _VOID:
            self._open.append([tag, 0])

    def handle_endtag(self, tag):
        if tag not in _VOID:
            opened, count = self._open.pop()
            assert (opened, count) == (tag, _CHILD_COUNTS.get(tag, count))

    def handle_data(self, data):
        self.text += re.sub(r"\s", "", data)

    def texts(self, pattern, html=None):
        """Of each match, without its tags and spaces."""
        found = re.findall(pattern, self.html if html is None else html, re.S)
        return [re.sub(r"<[^>]*>|\s", "", each) for each in found]

    @property
    def tables(self):
        """The texts of the cells of each row of each."""
        return [
            [self.texts(r"<t[dh] .*?</t[dh]>", row) for row in re.findall("<tr>.*?</tr>", table)]
            for table in re.findall("<table.*?</table>", self.html, re.S)
        ]

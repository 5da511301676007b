"""The server on a real folder."""

import pytest

from tests.support.wire import FULL_CAPABILITIES, Wire, position, span

STEEL = "## Steel\nf_y = 275 MPa  # yield strength\nhalf(x) = x / 2\n1 bay = 7 m\n"
BEAM = 'use "lib/steel.mexpr"\nf_y * 2\nhalf(2 bays)\n'
WATCHING = {
    **FULL_CAPABILITIES,
    "workspace": {
        **FULL_CAPABILITIES["workspace"],
        "didChangeWatchedFiles": {"dynamicRegistration": True, "relativePatternSupport": True},
    },
}


class Office:
    def __init__(self, wire, folder):
        self.wire, self.folder, self._opened = wire, folder, []

    def uri(self, name):
        return (self.folder / name).as_uri()

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True, parents=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def open(self, name):
        self.wire.open((self.folder / name).read_text("utf-8"), self.uri(name))
        self._opened.append(name)

    def about(self, method, name="beam.mexpr", **params):
        return self.wire.about(f"textDocument/{method}", self.uri(name), **params)

    def hints(self):
        return [label for _, label in self.wire.hints(uri=self.uri("beam.mexpr"))]

    def diagnostics(self, is_wanted):
        def is_for_beam(message):
            params = message.get("params") or {}
            return params.get("uri") == self.uri("beam.mexpr") and is_wanted(params["diagnostics"])

        return self.wire.expect(is_for_beam)["params"]["diagnostics"]

    def name_of(self, uri):
        return uri.removeprefix(f"{self.folder.as_uri()}/")

    def edited(self, edit):
        """The changed lines of each file."""
        found = {}
        for uri, changes in edit["changes"].items():
            lines = (self.folder / self.name_of(uri)).read_text("utf-8").split("\n")
            for change in reversed(changes):
                start, end = change["range"]["start"], change["range"]["end"]
                line = lines[start["line"]]
                lines[start["line"]] = (
                    line[: start["character"]] + change["newText"] + line[end["character"] :]
                )
            found[self.name_of(uri)] = [
                lines[at] for at in sorted({each["range"]["start"]["line"] for each in changes})
            ]
        return found

    def __enter__(self):
        self.write("lib/steel.mexpr", STEEL)
        self.write("beam.mexpr", BEAM)
        self.open("beam.mexpr")
        return self

    def __exit__(self, *_):
        for name in self._opened:
            self.wire.close(self.uri(name))


@pytest.fixture
def office(wire, tmp_path):
    """For a client that has no workspace folder and watches no files."""
    with Office(wire, tmp_path) as office:
        yield office


def test_an_unsaved_edit_reaches_the_sheets_that_use_it(office):
    assert office.hints() == ["= 550 MPa", "= 1 bay"]
    office.open("lib/steel.mexpr")
    office.wire.change((span(1, 6, 1, 9), "355"), uri=office.uri("lib/steel.mexpr"))
    office.wire.next("workspace/inlayHint/refresh")
    assert office.hints()[0] == "= 710 MPa"
    office.wire.change((span(1, 9), "/0"), uri=office.uri("lib/steel.mexpr"))
    [found] = office.diagnostics(bool)
    assert found["relatedInformation"][0]["location"]["uri"] == office.uri("lib/steel.mexpr")
    office.wire.close(office.uri("lib/steel.mexpr"))
    assert office.hints()[0] == "= 550 MPa"


def test_without_watched_files_a_change_on_disk_is_seen_on_saving(office):
    assert office.hints()[0] == "= 550 MPa"
    office.write("lib/steel.mexpr", STEEL.replace("275", "1"))
    office.wire.notify("textDocument/didSave", {"textDocument": {"uri": office.uri("beam.mexpr")}})
    assert office.hints()[0] == "= 2 MPa"


def test_a_client_that_can_watches_its_folders_and_the_used_files_outside_them(tmp_path):
    def watched():
        [registration] = wire.next("client/registerCapability")["registrations"]
        return registration["registerOptions"]["watchers"][0]["globPattern"]

    def announce(kind):
        change = {"uri": office.uri("lib/steel.mexpr"), "type": kind}
        wire.notify("workspace/didChangeWatchedFiles", {"changes": [change]})

    with Wire() as wire:
        wire.initialize(
            WATCHING, workspaceFolders=[{"uri": (tmp_path / "a").as_uri(), "name": "a"}]
        )
        assert watched().startswith("**/*.{mexpr,")
        with Office(wire, tmp_path) as office:
            assert watched()["baseUri"] == office.uri("lib")
            (tmp_path / "lib/steel.mexpr").unlink()
            announce(3)
            assert [each["code"] for each in office.diagnostics(bool)] == ["unreadable-file"]
            office.write("lib/steel.mexpr", STEEL.replace("275", "1"))
            announce(1)
            assert office.hints()[0] == "= 2 MPa"


def test_an_untitled_sheet_says_why_it_finds_no_file(wire):
    wire.open('use "a.mexpr"\nx', "untitled:Untitled-1")
    [found] = wire.diagnostics()
    wire.close("untitled:Untitled-1")
    assert "Save" in found["message"]


@pytest.mark.parametrize(("line", "column", "expected"), [(1, 0, 1), (2, 1, 2), (2, 8, 3)])
def test_hover_and_definition_lead_into_the_file(office, line, column, expected):
    place = {"position": position(line, column)}
    assert (
        f"line {expected + 1} of lib/steel.mexpr"
        in office.about("hover", **place)["contents"]["value"]
    )
    found = office.about("definition", **place)
    assert (found["uri"], found["range"]["start"]["line"]) == (
        office.uri("lib/steel.mexpr"),
        expected,
    )


def test_references_and_rename_reach_closed_files(office):
    office.write("deep/note.md", '> ```mexpr\n> use "../beam.mexpr"\n> f_y + f_y\n> ```\n')
    office.write("other.mexpr", "f_y = 1\nf_y")
    place = {"position": position(1, 0)}
    found = office.about("references", **place, context={"includeDeclaration": True})
    assert sorted(office.name_of(each["uri"]) for each in found) == [
        *("beam.mexpr", "deep/note.md", "deep/note.md", "lib/steel.mexpr")
    ]
    assert office.edited(office.about("rename", **place, newName="fy")) == {
        "beam.mexpr": ["fy * 2"],
        "deep/note.md": ["> fy + fy"],
        "lib/steel.mexpr": ["fy = 275 MPa  # yield strength"],
    }
    assert office.edited(office.about("rename", position=position(2, 8), newName="field")) == {
        "beam.mexpr": ["half(2 fields)"],
        "lib/steel.mexpr": ["1 field = 7 m"],
    }


def test_a_rename_that_would_change_a_closed_sheet_is_refused(office):
    office.write("other.mexpr", 'limit = 1\nuse "lib/steel.mexpr"\nlimit + 1')
    params = {"textDocument": {"uri": office.uri("beam.mexpr")}, "position": position(1, 0)}
    refusal = office.wire.error_of("textDocument/rename", {**params, "newName": "limit"})
    assert "line 3 of other.mexpr" in refusal["message"]


def test_workspace_symbols_find_a_name_in_a_closed_file(office):
    office.write("far/away.mexpr", "\nfly_wheel = 2")
    found = office.wire.request("workspace/symbol", {"query": "fy"})
    assert [(each["name"], office.name_of(each["location"]["uri"])) for each in found] == [
        ("f_y", "lib/steel.mexpr"),
        ("fly_wheel", "far/away.mexpr"),
    ]


def test_a_path_is_a_link_and_completes(office):
    [link] = office.about("documentLink")
    assert (link["target"], link["range"]) == (office.uri("lib/steel.mexpr"), span(0, 5, 0, 20))
    assert office.about("definition", position=position(0, 9))["uri"] == link["target"]
    office.write("lib/data.csv", "")
    for typed, expected in (('use "', ["lib/"]), ('use "lib/s', ["lib/steel.mexpr"])):
        office.wire.change((None, typed), uri=office.uri("beam.mexpr"))
        found = office.about("completion", position=position(0, len(typed)))
        assert [each["textEdit"]["newText"].rstrip('"') for each in found["items"]] == expected


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "lib/steel.mexpr",
            "iron.mexpr",
            {"beam.mexpr": ['use "iron.mexpr"'], "lib/more.mexpr": ['use "../iron.mexpr"']},
        ),
        ("lib", "shared/lib", {"beam.mexpr": ['use "shared/lib/steel.mexpr"']}),
        ("beam.mexpr", "lib/beam.mexpr", {"beam.mexpr": ['use "steel.mexpr"']}),
    ],
)
def test_paths_follow_a_renamed_file(office, old, new, expected):
    office.write("lib/more.mexpr", 'use "./steel.mexpr"')
    files = [{"oldUri": office.uri(old), "newUri": office.uri(new)}]
    assert (
        office.edited(office.wire.request("workspace/willRenameFiles", {"files": files}))
        == expected
    )


def test_an_unknown_name_that_a_sheet_nearby_defines_gets_a_fix(office):
    office.write("new.mexpr", "## Title\nf_y * 2\n")
    office.write("user.mexpr", 'use "new.mexpr"\nf_y = 1')
    office.open("new.mexpr")
    context = {"diagnostics": [], "only": ["quickfix"]}
    found = office.about("codeAction", "new.mexpr", range=span(1, 0), context=context)
    [fix] = (each for each in found if "use" in each["title"])
    assert office.edited(fix["edit"]) == {"new.mexpr": ['use "lib/steel.mexpr"\nf_y * 2']}


def test_a_link_that_now_leads_to_another_file_is_followed(office):
    steel = office.folder / "lib/steel.mexpr"
    for year, strength in (("2026", "1"), ("2027", "2")):
        office.write(f"lib/{year}.mexpr", STEEL.replace("275", strength))
        steel.unlink()
        steel.symlink_to(f"{year}.mexpr")
        office.wire.notify("workspace/didChangeWatchedFiles", {"changes": []})
        assert office.hints()[0] == f"= {2 * int(strength)} MPa"

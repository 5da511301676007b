"""The user's settings, and what the client can do."""

import json
from dataclasses import dataclass
from typing import Any

from lsprotocol import types

from mexpr.problems import WARNING_CODES, shorten
from mexpr.values.style import MAX_DIGITS, READABLE, Style, is_digit_count

SECTION = "mexpr"
_LONGEST_DELAY = 10_000


@dataclass(frozen=True, slots=True)
class Settings:
    # None leaves each style its own number.
    digits: int | None = None
    group_digits: bool = True
    inlay_hints: bool = True
    disabled_warnings: tuple[str, ...] = ()
    # In milliseconds.
    diagnostic_delay: int = 700

    @property
    def style(self) -> Style:
        return READABLE.with_digits(self.digits)._replace(groups_digits=self.group_digits)


def _is_warning_list(value: object) -> bool:
    # Lua cannot tell an empty list from an empty table.
    return value == {} or (
        isinstance(value, list)
        and all(isinstance(code, str) and code in WARNING_CODES for code in value)
    )


# For each setting: its field, what a valid value is, and the test for one.
_RULES = {
    "digits": ("digits", f"a whole number from 1 to {MAX_DIGITS}", is_digit_count),
    "groupDigits": ("group_digits", "true or false", lambda value: isinstance(value, bool)),
    "inlayHints": ("inlay_hints", "true or false", lambda value: isinstance(value, bool)),
    "disabledWarnings": (
        "disabled_warnings",
        f"a list out of {', '.join(sorted(WARNING_CODES))}",
        _is_warning_list,
    ),
    "diagnosticDelay": (
        "diagnostic_delay",
        f"a whole number of milliseconds from 0 to {_LONGEST_DELAY}",
        lambda value: type(value) is int and 0 <= value <= _LONGEST_DELAY,
    ),
}


def read_settings(section: object, current: Settings) -> tuple[Settings, list[str]]:
    """A setting left out has its default. An invalid one keeps its value, with a complaint."""
    if not isinstance(section, dict):
        return (
            (current, [f"The settings under {SECTION} must be an object."])
            if section
            else (Settings(), [])
        )
    values: dict[str, Any] = {}
    complaints = []
    for name, (field, wanted, is_valid) in _RULES.items():
        value = section.get(name)
        if is_valid(value):
            values[field] = tuple(value) if isinstance(value, list | dict) else value
        elif value is not None:
            values[field] = getattr(current, field)
            complaints.append(
                f"The setting {SECTION}.{name} must be {wanted}, not {shorten(json.dumps(value))}."
            )
    return Settings(**values), complaints


class Abilities:
    def __init__(self, params: types.InitializeParams) -> None:
        def has(path: str) -> Any:
            found: Any = params.capabilities
            for name in path.split("."):
                found = getattr(found, name, None)
            return found

        def prefers_markdown(path: str) -> bool:
            return list(has(f"text_document.{path}") or ())[:1] == [types.MarkupKind.Markdown]

        self.markdown_hover = prefers_markdown("hover.content_format")
        self.markdown_completion = prefers_markdown(
            "completion.completion_item.documentation_format"
        )
        self.markdown_signature = prefers_markdown(
            "signature_help.signature_information.documentation_format"
        )
        self.label_offsets = bool(
            has(
                "text_document.signature_help.signature_information.parameter_information.label_offset_support"
            )
        )
        self.snippets = bool(has("text_document.completion.completion_item.snippet_support"))
        self.related_information = bool(
            has("text_document.publish_diagnostics.related_information")
        )
        self.action_literals = bool(has("text_document.code_action.code_action_literal_support"))
        self.disabled_actions = bool(has("text_document.code_action.disabled_support"))
        self.resolved_actions = bool(has("text_document.code_action.data_support")) and "edit" in (
            has("text_document.code_action.resolve_support.properties") or ()
        )
        self.nested_symbols = bool(
            has("text_document.document_symbol.hierarchical_document_symbol_support")
        )
        self.versioned_edits = bool(has("workspace.workspace_edit.document_changes"))
        self.pulled_settings = bool(has("workspace.configuration"))
        self.hint_refresh = bool(has("workspace.inlay_hint.refresh_support"))
        self.watched_files = bool(has("workspace.did_change_watched_files.dynamic_registration"))
        self.watched_folders = self.watched_files and bool(
            has("workspace.did_change_watched_files.relative_pattern_support")
        )
        self.progress = bool(has("window.work_done_progress"))
        options = params.initialization_options
        editor = params.client_info.name if params.client_info else ""
        asks_for_svg = isinstance(options, dict) and options.get("plots") == "svg"
        # Whether it can show lines of text under a line.
        self.pictures = isinstance(options, dict) and options.get("pictures") is True
        self.svg = self.markdown_hover and (asks_for_svg or editor.startswith("Visual Studio Code"))

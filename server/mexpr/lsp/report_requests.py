"""Requests for a sheet's report."""

from base64 import b64encode
from pathlib import PurePosixPath
from typing import Literal
from urllib.parse import unquote, urlsplit

import attrs

from mexpr.lsp.documents import Document
from mexpr.lsp.positions import Json
from mexpr.lsp.session import Session
from mexpr.lsp.value_requests import DocumentParams


@attrs.define
class FileParams(DocumentParams):
    format: Literal["html", "docx", "tex"]


def _name_of(document: Document) -> str:
    return PurePosixPath(unquote(urlsplit(document.uri).path)).stem or "Sheet"


def report(session: Session, document: Document, params: DocumentParams) -> Json:
    from mexpr.export.page import page_html

    return {"text": page_html(document.sheet, _name_of(document), session.settings.style)}


def report_as_file(session: Session, document: Document, params: FileParams) -> Json:
    from mexpr.export.formats import report_file
    from mexpr.export.pandoc import PandocError

    try:
        data = report_file(
            document.sheet, _name_of(document), params.format, session.settings.style
        )
    except PandocError as error:
        return {"problem": str(error)}
    return {"base64": b64encode(data).decode()}

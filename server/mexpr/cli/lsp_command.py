"""`mexpr lsp`."""

from argparse import Namespace
from typing import NoReturn

from mexpr.lsp.server import serve
from mexpr.runtime import avoid_full_collections


def run_lsp(arguments: Namespace) -> NoReturn:
    avoid_full_collections()
    serve()

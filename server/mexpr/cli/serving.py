"""`mexpr lsp`."""

from argparse import Namespace
from typing import NoReturn

from mexpr.lsp.server import serve


def run_lsp(arguments: Namespace) -> NoReturn:
    serve()

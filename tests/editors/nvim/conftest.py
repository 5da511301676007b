from collections.abc import Iterator

import pytest

from tests.editors.nvim.neovim import ADD_PLUGIN, Neovim


@pytest.fixture(scope="package")
def _shared_nvim(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Neovim]:
    with Neovim.start(tmp_path_factory.mktemp("nvim"), "--cmd", f"lua {ADD_PLUGIN}") as nvim:
        yield nvim


@pytest.fixture
def nvim(_shared_nvim: Neovim) -> Iterator[Neovim]:
    """A Neovim with the plugin on its runtime path, and no other configuration."""
    yield _shared_nvim
    _shared_nvim.reset()

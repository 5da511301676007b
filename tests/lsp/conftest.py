import pytest

from tests.support.wire import Wire


@pytest.fixture
def bare():
    """A server that has not been initialized."""
    with Wire() as wire:
        yield wire


@pytest.fixture(scope="module")
def _shared():
    with Wire() as wire:
        wire.initialize()
        yield wire


@pytest.fixture
def wire(_shared):
    """An initialized server, shared by a file's tests because starting one takes a second."""
    yield _shared
    _shared.close()
    _shared.hover(0, 0)
    _shared.backlog.clear()

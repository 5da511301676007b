import pytest
from hypothesis import HealthCheck, settings

from mexpr.runtime import deep_recursion

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _deep_recursion():
    with deep_recursion():
        yield

import os

from tests.datafiles.fuzz import check


def test_random_files_give_their_values_or_a_message():
    for seed in range(600 * int(os.environ.get("MEXPR_TEST_SCALE", "1"))):
        check(seed)

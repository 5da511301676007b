import sys

from flint import fmpq

from mexpr.values.real.memo_keys import identity_of


def test_arguments_that_share_a_hash_as_integers_do_not_as_keys():
    multiples = [factor * sys.hash_info.modulus for factor in range(1, 1_001)]
    assert len({hash(each) for each in multiples}) == 1
    assert len({hash(identity_of(fmpq(each))) for each in multiples}) == 1_000


def test_equal_long_numbers_have_one_identity():
    assert len({identity_of(fmpq(7, 3) ** 500), identity_of(fmpq(49, 9) ** 250)}) == 1

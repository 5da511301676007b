"""The hook through which the syntax asks about names, of which it knows none itself."""

from mexpr.syntax.tree import Word


class Vocabulary:
    """This one takes every word for a variable, which is enough to tell what is defined."""

    def word(self, name: str) -> Word:
        """What the user has made of the name."""
        return Word.DEFINED if name.isidentifier() and name != "unit" else Word.UNDEFINED

    def is_unit(self, name: str) -> bool:
        """Whether it is a built-in unit."""
        return False

    def spelt_out(self, unit: str) -> str:
        """A built-in unit's long name."""
        return unit

    def is_function(self, name: str) -> bool:
        """Whether it is a built-in function."""
        return False

    def binds_unknown(self, name: str) -> bool:
        """Whether it is a built-in function whose second argument names an unknown."""
        return False

    def gives_list(self, name: str) -> bool:
        return False

    def takes_blanks(self, name: str) -> bool:
        """Whether it is a built-in function whose empty arguments are 0."""
        return False


class Lenient(Vocabulary):
    """For asking whether text could parse in some sheet: any name may be a unit."""

    def word(self, name: str) -> Word:
        return Word.UNDEFINED

    def is_unit(self, name: str) -> bool:
        return True

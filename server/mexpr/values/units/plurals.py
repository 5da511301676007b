"""The singular and plural of a word that names a unit. Every sheet imports this, so it is small."""

from functools import lru_cache

_IRREGULAR = {
    "person": "people",
    "child": "children",
    "man": "men",
    "woman": "women",
    "mouse": "mice",
    "tooth": "teeth",
    "goose": "geese",
    "die": "dice",
    "calf": "calves",
    "half": "halves",
    "knife": "knives",
    "leaf": "leaves",
    "life": "lives",
    "loaf": "loaves",
    "shelf": "shelves",
    "hero": "heroes",
    "mango": "mangoes",
    "potato": "potatoes",
    "tomato": "tomatoes",
    "quiz": "quizzes",
    "gas": "gases",
    "lens": "lenses",
}
_SINGULARS = {plural: singular for singular, plural in _IRREGULAR.items()}
_INVARIABLE = ("sheep", "fish", "deer", "staff", "aircraft", "data")
_HISSING = ("s", "x", "z", "ch", "sh")
_PLURALS_OF_IE = ("cookies", "movies", "calories", "brownies", "smoothies", "hoodies", "selfies")
_SHORTEST_WORD = 3


def plural_of(word: str) -> str:
    """The one that is written out. A word that is plural already stays as it is."""
    head, joint, last = word.rpartition("_")
    if last in _IRREGULAR:
        return head + joint + _IRREGULAR[last]
    if last in _INVARIABLE or singular_of(word) != word:
        return word
    if _has_changing_y(word):
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(_HISSING) else "s")


def singular_of(word: str) -> str:
    """The likeliest, for a word that nothing has declared."""
    head, joint, last = word.rpartition("_")
    if last in _SINGULARS:
        return head + joint + _SINGULARS[last]
    if last in _IRREGULAR or word.endswith(("ss", "us")):
        return word
    if word.endswith(("xes", "ches", "shes", "sses", "buses")):
        return word[:-2]
    if word.endswith("ies") and len(word) > 4 and not word.endswith(_PLURALS_OF_IE):
        return word[:-3] + "y"
    return word.removesuffix("s") or word


def has_plural(symbol: str) -> bool:
    """Whether it changes after a number other than 1. A short word is likely an abbreviation."""
    is_word = symbol.isascii() and symbol.islower() and symbol.replace("_", "").isalpha()
    return is_word and len(symbol) >= _SHORTEST_WORD and plural_of(symbol) != symbol


@lru_cache(4096)
def spellings_of(word: str) -> tuple[str, ...]:
    """The word, then each that it may be the plural of, then each that may be its plural."""
    stems = (word[:-1], word[:-2], word[:-3] + "y", singular_of(word))
    singulars = [stem for stem in stems if stem and word in _plurals_read(stem)]
    return tuple(dict.fromkeys((word, *singulars, *_plurals_read(word))))


def _plurals_read(word: str) -> tuple[str, ...]:
    """More than are written out: `persons` and `avocadoes` leave no doubt."""
    with_es = (word + "es",) if word.endswith((*_HISSING, "o")) else ()
    return plural_of(word), word + "s", *with_es


def _has_changing_y(word: str) -> bool:
    return len(word) > 1 and word[-1] == "y" and word[-2] not in "aeiou"

"""Words as people type them: any case, accents, spaces or punctuation, English or French."""

import difflib
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache

from fondxl.core.errors import InvalidInput


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """What is left of a word when only its letters and digits count.

    >>> fold("NF P94-261"), fold("Médiane")
    ('nfp94261', 'mediane')
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def quote(value: object) -> str:
    """A user's value, short and on one line, for the reason of an error."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = " ".join(str(value).split())
    text = text if len(text) <= 40 else text[:39] + "…"
    return f'"{text}"' if isinstance(value, str) else text


def suggestion(text: str, known: Iterable[str]) -> str:
    """A hint to end the reason of an error with: the closest of `known`, if any is close.

    >>> suggestion("phi", ["phi_1", "phi_2", "cov_phi"])
    '; did you mean "phi_1" or "phi_2"?'
    """
    by_folded = {fold(word): word for word in known}
    close = difflib.get_close_matches(fold(text), by_folded)
    likeness = {word: difflib.SequenceMatcher(None, word, fold(text)).ratio() for word in close}
    nearest = [f'"{by_folded[w]}"' for w in sorted(close) if likeness[w] == likeness[close[0]]]
    return f"; did you mean {' or '.join(nearest)}?" if nearest else ""


class Choice:
    """One of a few words, each with its other spellings.

    >>> law = Choice("Law", {"normal": ["normale"], "lognormal": ["lognormale"]})
    >>> law.check("law", "Log-normale")
    'lognormal'
    """

    unit = ""

    def __init__(self, help: str, words: Mapping[str, Iterable[str]] | Iterable[str]) -> None:
        self.help = help
        synonyms = words if isinstance(words, Mapping) else dict.fromkeys(words, ())
        self.words: dict[str, tuple[str, ...]] = {
            word: tuple(others) for word, others in synonyms.items()
        }
        self._by_spelling = {
            fold(spelling): word
            for word, others in self.words.items()
            for spelling in (word, *others)
        }

    @property
    def allowed(self) -> str:
        return ", ".join(f'"{word}"' for word in self.words)

    def find(self, value: object) -> str | None:
        return self._by_spelling.get(fold(value)) if isinstance(value, str) else None

    def check(self, name: str, value: object) -> str:
        word = self.find(value)
        if word is None:
            raise InvalidInput(f"{name} = {quote(value)} is not one of {self.allowed}")
        return word

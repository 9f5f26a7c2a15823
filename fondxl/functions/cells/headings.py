"""What the headings of a sounding's table mean: depths, measures, and columns to leave alone."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote
from fondxl.functions.cells.units import is_unit, split_unit
from fondxl.functions.cells.values import Cell

_NUMBERED = r"(?: (?:n|no|nr))?(?: [a-z]{0,3} ?\d+.*| [a-z])"
_MEASURES = {
    "qc": r"q ?c|scpt res|cone ?(?:tip )?resistance|tip resistance|conus ?weerstand|spitzendruck"
    r"|resistance (?:de|en|a la) pointe|resistance (?:au|du) cone",
    "pl": r"p ?l ?m?|limit pressure|pressions? limites?",
    "EM": r"e ?m|(?:menard|pressuremeter) modulus|module (?:pressiometrique|(?:de )?menard)",
}
_OTHER_MEASURES = (
    r"f ?[st]|r ?f|fr|q ?[tnsde]|qnet|qst|u|bq|ic|p ?[fo]|p 0|su|cu|phi|gamma|sigma|alpha|spt"
    r"|friction|frottement|sleeve|\w*wrijving\w*|kleef|\w*reibung\w*|pore|interstitielle"
    r"|fluage|creep|inclin\w+|temp\w*|time|speed|vitesse|level|elevation|cote|niveau"
    r"|altitude|nap|ngf|taw"
)
_DERIVED = r"ratio|rapport|mean|average|avg|moy\w*|min|max|\w*corr\w*|norm\w*|clipped|ecretee?"
_DEPTH = (
    r"(?:.* )?(?:depths?|dpth|prof|profondeurs?|diepte|tiefe|sondeerlengte|penetration ?length)"
    r"(?: .*)?|z(?: \d+)?"
)
_OF_A_LAYER = r"(?:(?:depth|prof|profondeur|layer|couche|z|of|du|de|la) )*"
_ROLES = {
    "top": rf"{_OF_A_LAYER}(?:top|toit|haut|from|de|debut|sommet)(?: {_OF_A_LAYER}\w+)?",
    "bottom": rf"{_OF_A_LAYER}(?:bottom|base|bas|to|a|fin|mur)(?: {_OF_A_LAYER}\w+)?",
}
_NAMES = r"sounding|sondage|sondering|test|essai|borehole|forage|location|loca|hole|point"
_TESTS = {"qc": r"cptu?|pst?|sd", "pl": r"pmt|mpt|sp|pr|prs"}
_TESTS["EM"] = _TESTS["pl"]


class Column(NamedTuple):
    position: int
    heading: str
    name: str
    unit: str
    words: str
    """The name in lower case without accents, its words and numbers set apart by spaces."""

    def matches(self, pattern: str) -> bool:
        return bool(re.fullmatch(pattern, self.words))

    def mentions(self, pattern: str) -> bool:
        return bool(re.search(rf"\b(?:{pattern})\b", self.words))

    @property
    def is_depth(self) -> bool:
        return self.matches(_DEPTH)

    @property
    def is_name(self) -> bool:
        """Whether it tells apart soundings that are listed one under another."""
        return self.matches(rf"(?:{_NAMES}|cpt)(?: id| name| n| no)?|(?:nom|id)(?: du)? sondage")

    @property
    def is_net(self) -> bool:
        return "*" in self.name or self.mentions("net|nette|p 0|po")

    @property
    def measure(self) -> str | None:
        """One of "qc", "pl" and "EM", or "other" if it is known not to be a sounding."""
        named = [key for key, pattern in _MEASURES.items() if self.mentions(pattern)]
        derived = len(named) > 1 or self.mentions(_DERIVED) or (named == ["qc"] and self.is_net)
        # After "qc" comes the sounding's name, which may be anything: "qc FS-2".
        leads = named and self.matches(f"(?:{_MEASURES[named[0]]})(?: .*)?")
        ratio = re.match(r"\w+\*? ?/", self.name)
        if derived or (self.mentions(_OTHER_MEASURES) and (ratio or not leads)):
            return "other"
        return named[0] if named else None


def columns_of(headings: Iterable[Cell], units: Iterable[Cell] = ()) -> list[Column]:
    """The columns that have a heading. `units` is the row under the header, if it holds them."""
    below = dict(enumerate(units))
    columns = []
    for position, cell in enumerate(headings):
        if isinstance(cell, str) and (heading := cell.strip()):
            name, unit = _name_and_unit(heading[:200])
            unit = unit or str(below.get(position) or "").strip("()[] ")
            plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name)).casefold()
            words = " ".join(re.findall(r"[^\W\d_]+|\d+", plain))
            columns.append(Column(position, heading, name, unit, words))
    return columns


def _name_and_unit(heading: str) -> tuple[str, str]:
    """As `split_unit`, but the unit may stand anywhere: "qc (MPa) CPT 2", "qc/MPa"."""
    for match in re.finditer(r"[(\[]([^()\[\]]+)[)\]]|/ ?(\w+)$", heading):
        if is_unit(unit := match[1] or match[2]):
            return " ".join(heading.replace(match[0], " ").split()), unit
    return split_unit(heading)


def layer_limits(columns: list[Column]) -> tuple[Column, Column] | None:
    """The columns of tops and of bottoms, if the table is one of layers."""
    top, bottom = (next((c for c in columns if c.matches(p)), None) for p in _ROLES.values())
    return (top, bottom) if top and bottom else None


def sounding_columns(name: str, columns: list[Column], quantity: str) -> list[Column]:
    """Among the columns that hold numbers, other than depths, those that are soundings.

    A column counts if its heading names the quantity or is plainly a test's number. One that
    is merely unknown counts only when it stands alone.
    """
    named = [column for column in columns if column.measure == quantity]
    if quantity == "pl" and any(column.is_net for column in named):
        named = [column for column in named if column.is_net]
    unknown = [column for column in columns if column.measure is None]
    if quantity != "qc":
        unknown = [column for column in unknown if not column.mentions("cptu?")]
    tests = [c for c in unknown if c.matches(rf"(?:{_NAMES}|{_TESTS[quantity]}|s|bh){_NUMBERED}")]
    if named:
        return sorted(named + tests)
    if len(unknown) == len(tests) > 0:
        return tests
    stems = {re.sub(r"(?:^| )(?:\d+|[a-z]$)", "", column.words) for column in unknown}
    if len(stems) == 1 and len(unknown) == len(columns):
        return unknown
    found = ", ".join(quote(column.heading) for column in columns[:8])
    raise InvalidInput(
        f"{name} has no column headed {quantity}, only {found}: "
        f'head each sounding like "{quantity} 1 (MPa)"'
    )

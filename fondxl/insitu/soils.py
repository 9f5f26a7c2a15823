"""The tests, the methods that interpret them, and the conventional classes of soil."""

from itertools import pairwise
from math import inf
from typing import Annotated

from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice

TESTS = Choice(
    "In-situ test",
    {
        "pressuremeter": ["pressiomètre", "pressiométrique", "pressio", "pmt", "ménard", "pl"],
        "cpt": ["pénétromètre", "pénétrométrique", "penetrometer", "cone", "qc"],
    },
)
METHODS = Choice(
    "In-situ method",
    {
        "nf p94-261": ["nf", "p94-261", "94-261"],
        "f62": ["fascicule 62", "fascicule 62-V", "f62-V", "fascicule 62 titre V"],
        "belgian": ["belge", "belgique", "belgium", "pratique belge"],
    },
)
BEHAVIOURS = Choice(
    "How the soil resists a leaning load or a slope; from its class if empty",
    {"cohesive": ["cohérent", "cohésif"], "frictional": ["frottant", "pulvérulent", "granular"]},
)

# Each soil's letters in Fascicule 62-V, then its other names.
_SOILS = {
    "clay": ("ABC", "argile", "argiles", "clay or silt", "argiles et limons", "argile limon"),
    "silt": ("AB", "limon", "limons"),
    "sand": ("ABC", "sable", "sables", "sand or gravel", "sables et graves", "sable grave"),
    "gravel": ("ABC", "grave", "graves", "gravier"),
    "chalk": ("ABC", "craie", "craies"),
    "marl": ("", "marne", "marnes", "marno-calcaire", "marno-calcaires"),
    "weathered rock": ("", "rock", "roche", "roche altérée", "roches altérées"),
}
SOILS = Choice(
    "Soil, with its letter for Fascicule 62",
    {
        f"{soil} {letter}".strip(): [f"{name} {letter}" for name in names]
        for soil, (letters, *names) in _SOILS.items()
        for letter in ("", *letters)
    },
)
_SHARED_ROWS = {"silt": "clay", "gravel": "sand", "weathered rock": "marl"}

Test = Annotated[str, TESTS]
Method = Annotated[str, METHODS]
Behaviour = Annotated[str, BEHAVIOURS]
SoilName = Annotated[str, SOILS]
Soil = Annotated[
    float | str,
    Quantity(
        'Class of soil, such as "sand B"; or a number, to impose kp or kc',
        above=0,
        at_most=10,
        words=SOILS,
    ),
]

_CLASSES: dict[str, dict[str, dict[str, tuple[float, float]]]] = {
    "pressuremeter": {
        "clay": {"A": (0, 700), "B": (1200, 2000), "C": (2500, inf)},
        "sand": {"A": (0, 500), "B": (1000, 2000), "C": (2500, inf)},
        "chalk": {"A": (0, 700), "B": (1000, 2500), "C": (3000, inf)},
        "marl": {"": (1500, inf)},
    },
    "cpt": {
        "clay": {"A": (0, 3000), "B": (3000, 6000), "C": (6000, inf)},
        "sand": {"A": (0, 5000), "B": (8000, 15000), "C": (20000, inf)},
        "chalk": {"A": (0, 5000), "B": (5000, inf)},
    },
}
"""The range of pl or qc of each class of Fascicule 62-V, in kPa."""

_MENARD_CATEGORIES: dict[str, dict[str, tuple[float, float]]] = {
    "clay": {"I": (0, 1200), "II": (1800, 4000)},
    "silt": {"I": (0, 700), "II": (1200, 3000)},
    "marl": {"II": (1800, 4000)},
    "sand": {"II": (400, 800), "III": (1000, 2000), "III bis": (3000, 6000)},
    "gravel": {"III": (1000, 2000), "III bis": (3000, 6000)},
    "weathered rock": {"II": (1000, 3000), "III": (4000, 10000)},
}

_Reading = Annotated[float, Quantity("Limit pressure pl, or cone resistance qc", "kPa", above=0)]


def split(soil: str) -> tuple[str, str]:
    """A class as its soil and its letter, which may be empty."""
    return (soil[:-2], soil[-1]) if soil[-2] == " " else (soil, "")


def family(soil: str) -> str:
    """The row that a soil takes in the French tables: clay, sand, chalk or marl."""
    name, _ = split(soil)
    return _SHARED_ROWS.get(name, name)


def class_of(soil: str, value: float, test: str) -> str:
    """`soil_class`, for arguments that are checked already."""
    name, _ = split(soil)
    ranges = _CLASSES[test].get(family(soil))
    if ranges is None:
        raise InvalidInput(f'soil = "{soil}" has no class by qc in Fascicule 62-V')
    named = {f"{name} {letter}".strip(): span for letter, span in ranges.items()}
    # Only clay reaches class C: a silt that stiff is read as one.
    return _place(value, named).replace("silt C", "clay C")


@checked
def soil_class(soil: SoilName, value: _Reading, test: Test) -> str:
    """The class of Fascicule 62-V that a reading gives a soil.

    The classes leave gaps. A reading in one is reported as between two classes, for the engineer
    to choose.

    >>> soil_class("sable", 6500, "cpt")
    'between sand A and sand B'
    """
    _refuse_megapascals("value", value)
    return class_of(soil, value, test)


@checked
def menard_category(
    soil: SoilName, pl: Annotated[float, Quantity("Limit pressure", "kPa", above=0)]
) -> str:
    """Menard's category of a soil, I to III bis, with which a chart of kp is entered."""
    _refuse_megapascals("pl", pl)
    name, _ = split(soil)
    if name not in _MENARD_CATEGORIES:
        known = ", ".join(_MENARD_CATEGORIES)
        raise InvalidInput(f'soil = "{soil}" is not in Menard\'s table, which has {known}')
    return _place(pl, _MENARD_CATEGORIES[name])


def _refuse_megapascals(name: str, value: float) -> None:
    require(value >= 50, name + " = {value:g} is probably MPa: give it in kPa", value=value)


def _place(value: float, ranges: dict[str, tuple[float, float]]) -> str:
    """The range that holds `value`. One that is open at an end, as "< 3", excludes its bound."""
    for name, (low, high) in ranges.items():
        if low < value < high or (value in (low, high) and low > 0 and high < inf):
            return name
    for lower, upper in pairwise(ranges):
        if ranges[lower][1] <= value <= ranges[upper][0]:
            return f"between {lower} and {upper}"
    first, last = next(iter(ranges)), next(reversed(ranges))
    return f"below {first}" if value <= ranges[first][0] else f"above {last}"

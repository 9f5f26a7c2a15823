"""The thesis's shape factors and quantiles."""

from fondxl.templates.comparison import WIDTHS, Row, comparison
from fondxl.templates.workbook import Workbook

SOURCE = "Mellaoui and Zaddam (2011), master's thesis on risk and structural reliability, Guelma."

_SHAPES = {
    "square": ("1", 1.2, 1, 0.8),
    "circle": ('"circle"', 1.3, 1, 0.6),
    "strip": ("0", 1, 1, 1),
}
_VARIATIONS = (0.1, 0.2, 0.3, 0.4, 0.5)
_QUANTILES = {
    ("normal", 0.05): (0.8455, 0.6710, 0.5065, 0.3421, 0.1176),
    ("normal", 0.95): (1.164, 1.329, 1.493, 1.658, 1.822),
    ("lognormal", 0.05): (0.8445, 0.7080, 0.5910, 0.4927, 0.4112),
    ("lognormal", 0.95): (1.172, 1.358, 1.552, 1.750, 1.945),
    ("Gumbel", 0.05): (0.8694, 0.7398, 0.6083, 0.4778, 0.3472),
    ("Gumbel", 0.95): (1.187, 1.373, 1.560, 1.746, 1.933),
    ("Weibull", 0.05): (0.8169, 0.6470, 0.4979, 0.3736, 0.2747),
    ("Weibull", 0.95): (1.142, 1.305, 1.489, 1.689, 1.903),
    ("gamma", 0.05): (0.8414, 0.6953, 0.5608, 0.4355, 0.3416),
    ("gamma", 0.95): (1.170, 1.350, 1.541, 1.752, 1.938),
}
_GAMMA_NOTE = "Not the gamma law's value; no cause found."
_MISPRINTS = {  # recomputed with scipy.stats
    ("normal", 0.05, 0.1): ("One digit misprinted: 1 − 1.645·0.1.", 0.83551),
    ("normal", 0.05, 0.5): ("One digit misprinted: 1 − 1.645·0.5.", 0.17757),
    ("Gumbel", 0.05, 0.2): ("Two digits swapped.", 0.73889),
    ("gamma", 0.05, 0.3): (_GAMMA_NOTE, 0.56271),
    ("gamma", 0.05, 0.4): (_GAMMA_NOTE, 0.44458),
    ("gamma", 0.95, 0.3): (_GAMMA_NOTE, 1.5391),
    ("gamma", 0.95, 0.4): (_GAMMA_NOTE, 1.73566),
}


def draw(book: Workbook) -> None:
    sheet = book.sheet("Tables", "Shape factors and quantiles", SOURCE, WIDTHS)
    shapes = [
        Row(f"{name}, {shape}", printed, f'=INDEX(SHAPE_FACTORS(30,1,{L},"dtu"),1,{column})', 1)
        for shape, (L, *factors) in _SHAPES.items()
        for column, (name, printed) in enumerate(zip(("sc", "sq", "sγ"), factors, strict=True), 1)
    ]
    comparison(sheet, "Table 1: shape factors of DTU 13.12", shapes)

    quantiles = []
    for (law, p), values in _QUANTILES.items():
        for V, printed in zip(_VARIATIONS, values, strict=True):
            note, recomputed = _MISPRINTS.get((law, p, V), ("", None))
            formula, digits = f'=LAW_QUANTILE("{law}",1,{V},{p})', 4 if p < 0.5 else 3
            label = f"{law}, {100 * p:g} %, V = {V}"
            quantiles.append(Row(label, printed, formula, digits, note=note, recomputed=recomputed))
    comparison(sheet, "Table 3: quantiles over the mean", quantiles)

"""Settlement of a shallow footing from the pressuremeter: Briaud's curve and Ménard's rule."""

from fondxl.settlement.briaud import LoadSettlement, load_settlement
from fondxl.settlement.curve import Curve, curve_weights, mean_curve
from fondxl.settlement.gamma import Gamma, gamma_briaud
from fondxl.settlement.influence import Factors, briaud_factors
from fondxl.settlement.menard import Menard, alpha_menard, settlement_menard

__all__ = [
    "Curve",
    "Factors",
    "Gamma",
    "LoadSettlement",
    "Menard",
    "alpha_menard",
    "briaud_factors",
    "curve_weights",
    "gamma_briaud",
    "load_settlement",
    "mean_curve",
    "settlement_menard",
]

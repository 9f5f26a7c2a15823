"""Reliability of any vectorised limit state.

>>> variables = {"R": Variable("normal", 300, 40), "S": Variable("normal", 150, 30)}
>>> problem = Problem(lambda R, S: R - S, variables)
>>> round(form(problem).beta, 1), round(simulate(problem).beta, 1)
(3.0, 3.0)
"""

from fondxl.reliability.automatic import importance_sampling, simulate, subset_simulation
from fondxl.reliability.calibration import Calibration, Factor, Situation, calibrate
from fondxl.reliability.characteristic import characteristic_from_tests, characteristic_value
from fondxl.reliability.comparison import Comparison, compare
from fondxl.reliability.design import PartialFactor, beta_target, design_constant, partial_factors
from fondxl.reliability.estimate import Estimate
from fondxl.reliability.first_order import DesignPoint, Form, beta_from_pf, form, pf_from_beta
from fondxl.reliability.moments import Moments, beta_cornell, taylor_moments
from fondxl.reliability.problem import Problem
from fondxl.reliability.sampling import monte_carlo
from fondxl.reliability.second_order import sorm
from fondxl.reliability.variable import Variable

__all__ = [
    "Calibration",
    "Comparison",
    "DesignPoint",
    "Estimate",
    "Factor",
    "Form",
    "Moments",
    "PartialFactor",
    "Problem",
    "Situation",
    "Variable",
    "beta_cornell",
    "beta_from_pf",
    "beta_target",
    "calibrate",
    "characteristic_from_tests",
    "characteristic_value",
    "compare",
    "design_constant",
    "form",
    "importance_sampling",
    "monte_carlo",
    "partial_factors",
    "pf_from_beta",
    "simulate",
    "sorm",
    "subset_simulation",
    "taylor_moments",
]

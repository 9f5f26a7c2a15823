"""Design for a target reliability, and partial factors."""

from typing import Annotated, Any

from fondxl import reliability
from fondxl.core.errors import InvalidInput, NoAnswer
from fondxl.core.quantity import Quantity
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.correlation import Correlation
from fondxl.functions.cells.kinds import Text
from fondxl.functions.cells.situations import Factors, Situations, read_situations
from fondxl.functions.cells.values import Grid
from fondxl.functions.cells.variables import Variables, VariableTable, spelt
from fondxl.functions.limit_state import LimitState, formula_of, problem_of
from fondxl.reliability import Problem, Variable
from fondxl.reliability.design import BetaTarget, Fractile, partial_factor
from fondxl.reliability.variable import Deviation, LawName, Lower, Mean, Upper

DESIGN = Category("Reliability")

Constant = Annotated[str, Text("Name of a constant among the variables, such as a width")]
Alpha = Annotated[
    float,
    Quantity("Sensitivity: positive for a resistance, negative for a load", at_least=-1, at_most=1),
]

_ANNEX_C = "EN 1990:2002, Annex C"
_SIZED = [["R", "normal", 10, 0.6], ["S", "normal", 7, 0.8], ["z", "constant", 0, None]]

DESIGN.function(
    Result("Target reliability index"),
    "EN 1990:2002, table B2 (second-hand for 50 years, unconfirmed for 1)",
    Example(("RC2", 50), 3.8, "EN 1990:2002, table B2"),
)(reliability.beta_target)


def _sized(
    table: VariableTable, constant: str, limit_state: str | None, correlation: Grid | None
) -> tuple[Problem, str]:
    """The problem, and its constant's name as the variables spell it."""
    name = spelt(constant, table.variables, "constant")
    problem = problem_of(table, limit_state, correlation)
    if name not in formula_of(table, limit_state).names:
        raise InvalidInput(f"the limit state does not use {name}")
    return problem, name


@DESIGN.function(
    Result("Reliability index, signed"),
    _ANNEX_C,
    Example((_SIZED, "z", 1, "R + z - S"), 4, "closed form: (10 + 1 − 7)/√(0.6² + 0.8²)"),
)
def BETA_AT(
    variables: Variables,
    constant: Constant,
    value: Annotated[float, Quantity("The value to give it")],
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
) -> float:
    """BETA_FORM with one constant changed. A column of values gives beta against, say, a width."""
    problem, name = _sized(variables, constant, limit_state, correlation)
    return reliability.form(problem.with_constant(name, value)).beta


@DESIGN.function(
    Result("Value of the constant"),
    _ANNEX_C,
    Example((_SIZED, "z", 3.8, "R + z - S"), 0.8, "closed form: 3.8·1 − (10 − 7)"),
)
def DESIGN_CONSTANT(
    variables: Variables,
    constant: Constant,
    beta_target: BetaTarget,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
) -> float:
    """The value of a constant, such as a width, at which BETA_FORM reaches a target.

    The search starts from the constant's value in the variables, and keeps within its min and max.
    """
    problem, name = _sized(variables, constant, limit_state, correlation)
    return reliability.design_constant(problem, name, beta_target)


@DESIGN.function(
    Result("A header, then a row for each variable, in 5 columns", table=True),
    _ANNEX_C,
    Example(
        (_SIZED, "z", 3.8, "R + z - S"), 1.34743, "closed form: (7 + 0.8·3.8·0.8)/7", at=(3, 5)
    ),
)
def DESIGN_FACTORS(
    variables: Variables,
    constant: Constant,
    beta_target: BetaTarget,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
    fractile: Fractile | None = None,
) -> list[list[Any]]:
    """The design values and partial factors at the design point that DESIGN_CONSTANT reaches.

    A factor divides a resistance and multiplies a load. A column `fractile` in the variables
    overrides the argument.
    """
    problem, name = _sized(variables, constant, limit_state, correlation)
    size = reliability.design_constant(problem, name, beta_target)
    point = reliability.form(problem.with_constant(name, size)).nearest
    fractiles = dict.fromkeys(variables.variables, fractile) | variables.fractiles
    factors, alpha = reliability.partial_factors(point, fractiles), point.alpha
    return [
        ["variable", "alpha", "characteristic", "design value", "partial factor"],
        *([symbol, alpha[symbol], *factor] for symbol, factor in factors.items()),
    ]


@DESIGN.function(
    Result("Design value"),
    f"{_ANNEX_C}, table C3",
    Example(("normal", 30, 2, 0.8, 3.8), 23.92, "closed form: 30 − 0.8·3.8·2"),
)
def DESIGN_VALUE(
    law: LawName,
    mean: Mean,
    sd: Deviation,
    alpha: Alpha,
    beta_target: BetaTarget,
    lower: Lower | None = None,
    upper: Upper | None = None,
) -> float:
    """One variable's design value. EN 1990's alpha is 0.8 for a resistance, -0.7 for a load."""
    return float(Variable(law, mean, sd, lower, upper).from_normal(-alpha * beta_target))


@DESIGN.function(
    Result("Partial factor"),
    f"{_ANNEX_C}, table C3",
    Example(("normal", 30, 2, 0.8, 3.8, 0.05), 1.11665, "closed form: (30 − 1.6449·2)/23.92"),
)
def PARTIAL_FACTOR(
    law: LawName,
    mean: Mean,
    sd: Deviation,
    alpha: Alpha,
    beta_target: BetaTarget,
    fractile: Fractile | None = None,
    lower: Lower | None = None,
    upper: Upper | None = None,
) -> float:
    """The factor that divides a resistance, or multiplies a load, to give its DESIGN_VALUE."""
    design = DESIGN_VALUE(law, mean, sd, alpha, beta_target, lower, upper)
    result = partial_factor(Variable(law, mean, sd, lower, upper), design, alpha, fractile)
    if result.factor is None:
        raise NoAnswer(
            f"no factor turns the characteristic value {result.characteristic:.4g} "
            f"into the design value {design:.4g}"
        )
    return result.factor


@DESIGN.function(
    Result("The factors, then each situation's design and beta, in 3 columns", table=True),
    "Faber and Sørensen (2003)",
    Example(
        (
            [["R", "lognormal", 1, 0.1], ["S", "constant", 1, None], ["z", "constant", 1, None]],
            "z",
            3.8,
            [["S"], [100], [200]],
            "R",
            "z*R - S",
        ),
        1.46819,
        "closed form: √1.01·exp(3.8·√ln 1.01)",
        at=(2, 2),
    ),
)
def CALIBRATE_FACTORS(
    variables: Variables,
    constant: Constant,
    beta_target: BetaTarget,
    situations: Situations,
    factors: Factors,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
) -> list[list[Any]]:
    """The partial factors that bring a table of design situations nearest to a target beta.

    They minimise the weighted sum of the squared gaps.
    Each situation is designed by solving G = 0 for the constant, with the factored variables at
    their design values and the others at their means. The last row is the weighted root mean
    square of beta less its target.
    """
    problem, name = _sized(variables, constant, limit_state, correlation)
    rules = {}
    for text, factor in factors:
        symbol = spelt(text, variables.variables, "factors")
        if symbol in rules:
            raise InvalidInput(f"factors has two rows for {symbol}")
        rules[symbol] = factor._replace(fractile=factor.fractile or variables.fractiles.get(symbol))
    cases = read_situations("situations", situations, problem)
    result = reliability.calibrate(cases, name, beta_target, rules)
    return [
        ["variable", "partial factor", "fractile"],
        *([x, result.factors[x], rule.fractile or "mean"] for x, rule in rules.items()),
        ["situation", name, "beta"],
        *([n, *row] for n, row in enumerate(zip(result.designs, result.betas, strict=True), 1)),
        ["misfit", None, result.misfit],
    ]

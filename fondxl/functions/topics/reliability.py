"""The reliability index and probability of failure of any limit state."""

from typing import Any

from fondxl import reliability
from fondxl.core.errors import NoAnswer, require
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.correlation import Correlation
from fondxl.functions.cells.variables import Variables
from fondxl.functions.limit_state import LimitState, problem_of
from fondxl.reliability import Estimate, Problem
from fondxl.reliability.design import Fractile
from fondxl.reliability.estimate import COV_TARGET, MOST_SAMPLES, SEED, CovTarget, Samples, Seed
from fondxl.reliability.sampling import SAMPLES
from fondxl.reliability.second_order import SormMethod

RELIABILITY = Category("Reliability")

_R_AND_S = [["R", "normal", 10, 0.6], ["S", "normal", 7, 0.8]]
"""The examples' variables: R − S is normal, with a mean of 3 and a standard deviation of 1."""
_PROBABILITY = Result("Probability of failure")

_FORM = "Hasofer and Lind (1974); Rackwitz and Fiessler (1978); Liu and Der Kiureghian (1986)"
_SIMULATION = "Melchers (1989); Au and Beck (2001); Papaioannou et al. (2015)"
_OTHERS_SHOWN = 3
_PF = 1.349898e-3
_PF_BASIS = "closed form: the normal tail beyond 3"

COSTLY_BUDGET = 200_000
"""The most evaluations of a costly limit state that a simulation may keep a sheet waiting for."""


def _budget(problem: Problem) -> int:
    return COSTLY_BUDGET if problem.costly else MOST_SAMPLES


@RELIABILITY.function(
    Result("Reliability index, signed"),
    _FORM,
    Example((_R_AND_S, "R - S"), 3, "closed form: (10 − 7)/√(0.6² + 0.8²)"),
)
def BETA_FORM(
    variables: Variables,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
) -> float:
    """Reliability index by FORM: the distance to the nearest failure point.

    It is negative if the median point fails. The search starts from many points. Where the nearest
    failure point is at a kink or a jump of G, or G never fails, the result is #NUM!.
    """
    return reliability.form(problem_of(variables, limit_state, correlation)).beta


@RELIABILITY.function(
    Result("A header, a row for each variable, then five rows on the search", table=True),
    _FORM,
    Example((_R_AND_S, "R - S"), 8.92, "closed form: 10 − 0.6·3·0.6", at=(2, 2)),
)
def FORM_TABLE(
    variables: Variables,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
    fractile: Fractile | None = None,
) -> list[list[Any]]:
    """FORM in full: design values, alpha, importance, partial factors and other design points.

    Alpha is positive for a resistance, as in EN 1990. Below the variables come the rows beta, Pf,
    iterations, evaluations and the number of other design points. The next three columns hold
    the nearest of these, each with its beta.
    """
    result = reliability.form(problem_of(variables, limit_state, correlation))
    point, *others = result.points
    fractiles = dict.fromkeys(variables.variables, fractile) | variables.fractiles
    factors = reliability.partial_factors(point, fractiles)
    alpha, shown = point.alpha, others[:_OTHERS_SHOWN]
    elsewhere = [other.values for other in shown]
    gap = [None] * 4
    return [
        [
            *(
                "variable",
                "design value",
                "alpha",
                "importance",
                "characteristic",
                "partial factor",
            ),
            *(f"point {n}" if n - 2 < len(shown) else "" for n in range(2, 2 + _OTHERS_SHOWN)),
        ],
        *(
            [name, x.design, alpha[name], alpha[name] ** 2, x.characteristic, x.factor]
            + [values[name] for values in elsewhere]
            for name, x in factors.items()
        ),
        ["beta", result.beta, *gap, *(other.beta for other in shown)],
        ["Pf", result.pf],
        ["iterations", point.iterations],
        ["evaluations", result.evaluations],
        ["other design points", len(others)],
    ]


@RELIABILITY.function(_PROBABILITY, _FORM, Example((_R_AND_S, "R - S"), _PF, _PF_BASIS))
def PF_FORM(
    variables: Variables,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
) -> float:
    """Probability of failure by FORM. PF_TABLE tells how far that can be trusted."""
    return reliability.form(problem_of(variables, limit_state, correlation)).pf


@RELIABILITY.function(
    _PROBABILITY,
    "Breitung (1984); Hohenbichler and Rackwitz (1988); Ditlevsen (1979)",
    Example(
        ([["x", "normal", 0, 1], ["y", "normal", 0, 1]], "3 - x + y^2/2"),
        _PF / 2,
        "closed form: the normal tail beyond 3, over √(1 + 3·1)",
    ),
)
def PF_SORM(
    variables: Variables,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
    method: SormMethod = "breitung",
) -> float:
    """Probability of failure by SORM: FORM corrected for the curvature at every design point."""
    return reliability.sorm(problem_of(variables, limit_state, correlation), method).pf


@RELIABILITY.function(
    _PROBABILITY,
    "Clopper and Pearson (1934)",
    Example((_R_AND_S, "R - S"), _PF, f"{_PF_BASIS}; three standard errors", tolerance=0.082),
)
def PF_MC(
    variables: Variables,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
    samples: Samples = SAMPLES,
    seed: Seed = SEED,
) -> float:
    """Probability of failure by plain Monte Carlo simulation; #NUM! if no sample fails.

    It takes about 400/Pf samples to be within 10 %, 19 times out of 20. A limit state that is
    computed point by point, as with QLIM_MENARD or FS_SLOPE_SIMPLE, takes at most 200,000.
    """
    problem = problem_of(variables, limit_state, correlation)
    require(
        samples <= _budget(problem),
        f"samples = {samples} must be at most {COSTLY_BUDGET}, as this limit state is computed "
        "point by point and would take minutes; PF_AUTO needs far fewer",
    )
    return reliability.monte_carlo(problem, samples, seed).pf


@RELIABILITY.function(
    _PROBABILITY,
    _SIMULATION,
    Example((_R_AND_S, "R - S"), _PF, f"{_PF_BASIS}; three standard errors", tolerance=0.15),
)
def PF_AUTO(
    variables: Variables,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
    cov_target: CovTarget = COV_TARGET,
    seed: Seed = SEED,
) -> float:
    """Probability of failure to a stated precision, by the simulation that suits the problem."""
    problem = problem_of(variables, limit_state, correlation)
    return reliability.simulate(problem, cov_target, seed, _budget(problem)).pf


@RELIABILITY.function(
    Result("A header, six methods, PF_AUTO and a verdict: 9 rows and 8 columns", table=True),
    f"{_FORM}; Breitung (1984); {_SIMULATION}",
    Example((_R_AND_S, "R - S"), _PF, _PF_BASIS, at=(2, 2)),
)
def PF_TABLE(
    variables: Variables,
    limit_state: LimitState | None = None,
    correlation: Correlation | None = None,
    cov_target: CovTarget = COV_TARGET,
    seed: Seed = SEED,
) -> list[list[Any]]:
    """Every method side by side, with intervals and costs, and whether FORM can be trusted.

    A method without an answer has empty cells, and its reason as a remark.
    """
    problem = problem_of(variables, limit_state, correlation)
    result = reliability.compare(problem, cov_target, seed, _budget(problem))
    if all(isinstance(outcome, NoAnswer) for outcome in (*result.methods.values(), result.best)):
        raise NoAnswer(str(result.best))
    return [
        ["method", "Pf", "beta", "95 % from", "95 % to", "cov", "evaluations", "remark"],
        *(_row(method, outcome) for method, outcome in result.methods.items()),
        _row("PF_AUTO", result.best),
        ["FORM is", "doubtful" if result.doubts else "trusted", *[None] * 5, result.verdict],
    ]


def _row(label: str, outcome: Estimate | NoAnswer) -> list[Any]:
    if isinstance(outcome, NoAnswer):
        return [label, *[None] * 6, str(outcome)]
    remarks = [f"by {outcome.method}"] * (outcome.method != label)
    if (share := outcome.undefined / (outcome.pf or 1)) >= 0.001:
        remarks.append(f"{share:.1%} of this Pf is where G is undefined")
    return [
        label,
        outcome.pf,
        outcome.beta if abs(outcome.beta) < float("inf") else None,
        *(outcome.interval or (None, None)),
        outcome.cov,
        outcome.evaluations,
        "; ".join(remarks),
    ]

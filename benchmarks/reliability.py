"""FORM and simulation on the sliding of Mellaoui and Zaddam's wall.

Each side is timed from the problem's description. fondxl and pystra work out the normal
correlation from Pearson's, and OpenTURNS is given it. fondxl keeps the text that it has parsed.
"""

import math
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np
import openturns as ot
import pystra

from benchmarks.harness import Figure, Job, Race, Scaling
from fondxl.functions import call

VARIABLES = [
    ["x1", "lognormal", 0.58, 0.052],
    ["x2", "lognormal", 0.36, 0.035],
    ["x3", "lognormal", 10.0, 1.0],
    ["x4", "normal", 20.0, 1.0],
    ["x5", "normal", 10.0, 1.0],
]
SLIDING = "1.255*x1*x2*x4+0.837*x1*x2*x5-2.766*x1*x2*x3+15*x1-1.255*x4-0.837*x5+3.166*x3"
RHO = -0.5
CORRELATION = np.eye(5)
CORRELATION[0, 1] = CORRELATION[1, 0] = RHO
RANGES = VARIABLES, SLIDING, CORRELATION.tolist()


def _openturns_event() -> tuple[Any, Any]:
    laws = [
        ot.Normal(mean, sd) if law == "normal" else ot.LogNormalMuSigma(mean, sd).getDistribution()
        for _, law, mean, sd in VARIABLES
    ]
    v1, v2 = (sd / mean for _, _, mean, sd in VARIABLES[:2])
    normal = ot.CorrelationMatrix(5)
    normal[0, 1] = math.log1p(RHO * v1 * v2) / math.sqrt(math.log1p(v1**2) * math.log1p(v2**2))
    joint = ot.JointDistribution(laws, ot.NormalCopula(normal))
    g = ot.SymbolicFunction([name for name, *_ in VARIABLES], [SLIDING])
    margin = ot.CompositeRandomVector(g, ot.RandomVector(joint))
    return ot.ThresholdEvent(margin, ot.Less(), 0.0), joint


def openturns_form() -> float:
    event, joint = _openturns_event()
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    analysis = ot.FORM(solver, event)
    analysis.run()
    return analysis.getResult().getHasoferReliabilityIndex()


def openturns_sampling() -> float:
    event, _ = _openturns_event()
    ot.RandomGenerator.SetSeed(1)
    analysis = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    analysis.setBlockSize(10_000)
    analysis.setMaximumOuterSampling(100)
    analysis.setMaximumCoefficientOfVariation(0.0)
    analysis.run()
    return analysis.getResult().getProbabilityEstimate()


def pystra_form() -> float:
    def sliding(x1: Any, x2: Any, x3: Any, x4: Any, x5: Any) -> Any:
        weight = 1.255 * x4 + 0.837 * x5
        return x1 * x2 * (weight - 2.766 * x3) + 15 * x1 - weight + 3.166 * x3

    model = pystra.StochasticModel()
    for name, law, mean, sd in VARIABLES:
        model.addVariable((pystra.Normal if law == "normal" else pystra.Lognormal)(name, mean, sd))
    model.setCorrelation(pystra.CorrelationMatrix(CORRELATION))
    analysis = pystra.Form(stochastic_model=model, limit_state=pystra.LimitState(sliding))
    analysis.run()
    return float(analysis.getBeta())


def _sampling(samples: int) -> Job:
    return lambda: call("PF_MC", *RANGES, samples)


def _megabytes_for_1e8_samples() -> float:
    # getrusage would report this process's own peak, which a child inherits.
    script = (
        "from fondxl.functions import call;"
        f"assert call('PF_MC', *{RANGES!r}, 1e8) > 0;"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    return int(subprocess.check_output([sys.executable, "-c", script])) * 1024 / 1e6


def benchmarks() -> Iterator[Race | Scaling | Figure]:
    for peer, theirs in ("pystra", pystra_form), ("OpenTURNS", openturns_form):
        yield Race(
            "FORM on the thesis's wall, from cell ranges",
            peer,
            lambda: call("BETA_FORM", *RANGES),
            theirs,
            speedup=5,
            tolerance=1e-4,
        )
    # Two estimates from a million samples differ by 3.5 %, one standard deviation.
    yield Race("A million samples of it", "OpenTURNS", _sampling(10**6), openturns_sampling, 3, 0.1)
    yield Scaling("Samples of it", _sampling, 10**5)
    if sys.platform == "linux":
        yield Figure("1e8 samples, whole process", _megabytes_for_1e8_samples, "MB", at_most=300)

"""The TNO reliability challenge, as otbenchmark 0.2.1 states it, and Mellaoui and Zaddam's wall."""

from typing import NamedTuple


class Benchmark(NamedTuple):
    laws: list
    limit_state: str
    pf: float
    beta: float
    kink: bool = False

    @property
    def variables(self):
        rows = [[f"x{i}", *law] for i, law in enumerate(self.laws, 1)]
        return [row + [None] * (6 - len(row)) for row in rows]


def normal(*moments):
    return [("normal", mean, sd) for mean, sd in moments]


def lognormal(*moments):
    return [("lognormal", mean, sd) for mean, sd in moments]


def standard(count):
    return normal(*[(0, 1)] * count)


def total(first, last, power=""):
    return "+".join(f"x{i}{power}" for i in range(first, last + 1))


# Pf is the published value, or an exact or simulated one where that differs. Beta is a closed form
# or the best of many constrained minimisations by scipy's SLSQP.
BENCHMARKS = {
    "RP8": Benchmark(
        lognormal(*[(120, 12)] * 4, (50, 10), (40, 8)),
        "x1+2*x2+2*x3+x4-5*x5-5*x6",
        7.8979e-4,
        3.21164,
    ),
    "RP14": Benchmark(
        [
            ("uniform", None, None, 70, 80),
            ("normal", 39, 0.1),
            ("gumbel", 1500, 350),
            *normal((400, 0.1), (250000, 35000)),
        ],
        "x1-32/(PI()*x2^3)*SQRT(x3^2*x4^2/16+x5^2)",
        7.7285e-4,
        3.19455,
    ),
    "RP22": Benchmark(standard(2), "2.5-(x1+x2)/SQRT(2)+0.1*(x1-x2)^2", 4.2073e-3, 2.5),
    "RP24": Benchmark(
        normal((10, 3), (10, 3)), "2.5-0.2357*(x1-x2)+0.00463*(x1+x2-20)^4", 2.86e-3, 2.50002
    ),
    "RP25": Benchmark(standard(2), "MAX(x1^2-8*x2+16,-16*x1+x2+32)", 4.1486e-5, 3.36886, kink=True),
    "RP28": Benchmark(
        normal((78064, 11710), (0.0104, 0.00156)), "x1*x2-146.14", 1.4533e-7, 5.33312
    ),
    "RP31": Benchmark(standard(2), "2-x2+256*x1^4", 3.2267e-3, 2),
    "RP33": Benchmark(standard(3), "MIN(-x1-x2-x3+3*SQRT(3),-x3+3)", 2.57e-3, 3),
    "RP35": Benchmark(standard(2), "MIN(2-x2+EXP(-0.1*x1^2)+(0.2*x1)^4,4.5-x1*x2)", 3.4789e-3, 3),
    "RP38": Benchmark(
        normal(*[(mean, mean / 10) for mean in (350, 50.8, 3.81, 173, 9.38, 33.1, 0.036)]),
        "155900-x1*x2^3/(2*x3^3)*(x4^2-4*x5*x6*x7^2+x4*(x6+4*x5+2*x6*x7))/(x4*x5*(x4+x6+2*x6*x7))",
        8.1e-3,
        2.41340,
    ),
    "RP53": Benchmark(
        normal((1.5, 1), (2.5, 1)), "SIN(5*x1/2)+2-(x1^2+4)*(x2-1)/20", 3.13e-2, 1.18517
    ),
    "RP54": Benchmark([("exponential", 1, 1)] * 20, f"{total(1, 20)}-8.951", 9.906e-4, 1.59342),
    "RP55": Benchmark(
        [("uniform", None, None, -1, 1)] * 2,
        "MIN(0.2+0.6*(x1-x2)^4-(x1-x2)/SQRT(2),0.2+0.6*(x1-x2)^4+(x1-x2)/SQRT(2),"
        "x1-x2+5/SQRT(2)-2.2,x2-x1+5/SQRT(2)-2.2)",
        0.56001,
        0.25730,
    ),
    "RP57": Benchmark(
        standard(2), "MIN(MAX(3-x1^2+x2^3,2-x1-8*x2),(x1+3)^2+(x2+3)^2-4)", 2.8297e-2, 1.73239, True
    ),
    "RP60": Benchmark(
        lognormal((2200, 220), (2100, 210), (2300, 230), (2000, 200), (1200, 480)),
        "MIN(x1-x5,MAX(MIN(x2-x5/2,x3-x5/2,x4-x5/2),MAX(x4-x5,MIN(x2-x5,x3-x5))))",
        4.56e-2,
        1.69709,
    ),
    "RP63": Benchmark(standard(100), f"0.1*({total(2, 100, '^2')})-4.5-x1", 3.7694e-4, -4.5),
    "RP75": Benchmark(standard(2), "3-x1*x2", 9.8193e-3, 2.44949),
    "RP77": Benchmark(
        normal((10, 0.5), (0, 1), (4, 1)), "IF(x3<=5,x1-x2-x3,x3-x2)", 2.6908e-7, 4.58258, kink=True
    ),
    "RP89": Benchmark(standard(2), "MIN(8-x1^2-x2,6-x1/5-x2)", 5.43e-3, 2.78388),
    "RP91": Benchmark(
        normal((0.07433, 0.005), (0.1, 0.01), (13, 60), (4751, 48), (-684, 11)),
        "MIN(0.847+0.96*x2+0.986*x3-0.216*x4+0.077*x2^2+0.11*x3^2+7/378*x4^2-x3*x2-0.106*x2*x4"
        "-0.11*x3*x4,84000*x1/SQRT(x3^2+x4^2-x3*x4+3*x5^2)-1,84000*x1/ABS(x4)-1)",
        6.97e-4,
        3.19532,
    ),
    "RP107": Benchmark(standard(10), f"5*SQRT(10)-({total(1, 10)})", 2.8665e-7, 5),
    "RP110": Benchmark(
        standard(2), "MIN(IF(x1<=3.5,0.85-0.1*x1,4-x1),IF(x2<=2,2.3-x2,0.5-0.1*x2))", 3.19e-5, 4
    ),
    "RP111": Benchmark(standard(2), "12.5-ABS(x1*x2)", 8.0351e-7, 5),
    "four-branch": Benchmark(
        standard(2),
        "MIN(3+0.1*(x1-x2)^2-(x1+x2)/SQRT(2),3+0.1*(x1-x2)^2+(x1+x2)/SQRT(2),"
        "x1-x2+7/SQRT(2),x2-x1+7/SQRT(2))",
        2.2228e-3,
        3,
    ),
    "R-S": Benchmark(normal((4, 1), (2, 1)), "x1-x2", 7.865e-2, 1.41421),
    "axial beam": Benchmark(
        [("lognormal", 300, 30), ("normal", 75000, 5000)], "x1-x2/(100*PI())", 2.9198e-2, 1.88105
    ),
}


SLIDING = "1.255*x1*x2*x4+0.837*x1*x2*x5-2.766*x1*x2*x3+{k}*x1-1.255*x4-0.837*x5+{kc}*x3"


def wall(x1=(0.58, 0.052), x2=(0.36, 0.035), q=10):
    return Benchmark([*lognormal(x1, x2, (10, 1)), *normal((20, 1), (q, 1))], "", 0, 0).variables

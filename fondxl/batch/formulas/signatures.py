"""The ordinary functions that we calculate, and how each takes its arguments.

A function that is not listed is reported, even if the engine knows it: only these are compared
with LibreOffice by the tests. A signature has a letter for each argument:

v  one value. An array gives a result for each element; outside an array formula, a range gives
   its cell in the formula's own row or column.
t  the same, read as text.
r  a range or an array, taken whole.
a  the same, and always calculated as in an array formula.
k  the same, and a whole column keeps its full height.
p  a value or a range that is passed on as the result.

Capitals are optional, and the letters after `+` repeat.
"""

from typing import NamedTuple

_SIGNATURES = {
    "": "FALSE NA NOW PI RAND TODAY TRUE",
    "v": """ABS ACOS ACOSH ACOT ACOTH ASIN ASINH ATAN ATANH CHAR COS COSH COT COTH CSC CSCH DAY
        DEGREES ERF.PRECISE ERFC ERFC.PRECISE ERROR.TYPE EVEN EXP FACT FACTDOUBLE FISHER FISHERINV
        GAMMA GAMMALN GAMMALN.PRECISE GAUSS HOUR INT ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA
        ISNONTEXT ISNUMBER ISODD ISTEXT LN LOG10 MINUTE MONTH MUNIT N NORM.S.INV NORMSDIST NORMSINV
        NOT ODD PHI RADIANS SEC SECH SECOND SIGN SIN SINH SQRT SQRTPI T TAN TANH UNICHAR VALUE YEAR
        ISOWEEKNUM""",
    "vV": """CEILING.PRECISE DELTA ERF FLOOR.PRECISE GESTEP HYPERLINK ISO.CEILING LOG ROMAN TRUNC
        WEEKDAY WEEKNUM""",
    "vv": """ATAN2 BESSELI BESSELJ BESSELK BESSELY CEILING CHIDIST CHIINV CHISQ.DIST.RT CHISQ.INV
        CHISQ.INV.RT COMBIN DAYS EDATE EOMONTH FLOOR MOD MROUND NORM.S.DIST PERMUT POWER QUOTIENT
        RANDBETWEEN ROUND ROUNDDOWN ROUNDUP T.DIST.2T T.DIST.RT T.INV T.INV.2T TEXT TINV""",
    "vVV": "CEILING.MATH FIXED FLOOR.MATH",
    "vvv": """BINOM.INV CHISQ.DIST CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T CRITBINOM DATE DATEDIF
        EXPON.DIST EXPONDIST F.DIST.RT F.INV F.INV.RT FDIST FINV GAMMA.INV GAMMAINV LOGINV
        LOGNORM.INV LOGNORMDIST NORM.INV NORMINV POISSON POISSON.DIST STANDARDIZE T.DIST TDIST
        TIME""",
    "vvvv": """BINOM.DIST BINOMDIST F.DIST GAMMA.DIST GAMMADIST LOGNORM.DIST NORM.DIST NORMDIST
        WEIBULL WEIBULL.DIST""",
    "vvvVV": "BETA.INV BETADIST BETAINV FV NPER PMT PV",
    "vvvvVV": "BETA.DIST",
    "vvvVVV": "RATE",
    "vVVV": "SEQUENCE",
    "vvVVV": "ADDRESS",
    "t": "CLEAN CODE LEN LOWER PROPER TRIM UNICODE UPPER",
    "tV": "INDIRECT LEFT RIGHT",
    "tv": "REPT",
    "tt": "EXACT",
    "tvv": "MID",
    "ttV": "FIND SEARCH",
    "tTT": "NUMBERVALUE",
    "tttV": "SUBSTITUTE",
    "tvvt": "REPLACE",
    "t+t": "CONCATENATE",
    "r+r": """AND AVEDEV AVERAGE AVERAGEA CONCAT COUNT COUNTA DEVSQ GCD GEOMEAN HARMEAN KURT LCM MAX
        MAXA MEDIAN MIN MINA OR PRODUCT SKEW STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ VAR VAR.P VAR.S
        VARP XOR""",
    "r": "TYPE",
    "rV": "IRR",
    "rv": """LARGE PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.EXC QUARTILE.INC SMALL
        TRIMMEAN""",
    "vrV": "RANK RANK.AVG RANK.EQ",
    "vr+r": "NPV SUBTOTAL",
    "vvR": "NETWORKDAYS WORKDAY",
    "vvr+r": "TEXTJOIN",
    "vva+a": "AGGREGATE",
    "vvva": "SERIESSUM",
    "a": "MDETERM MINVERSE TRANSPOSE",
    "a+a": "HSTACK MODE MODE.SNGL SUMPRODUCT VSTACK",
    "aa": """CORREL COVAR COVARIANCE.P COVARIANCE.S FREQUENCY INTERCEPT MMULT PEARSON RSQ SLOPE
        STEYX SUMX2MY2 SUMX2PY2 SUMXMY2""",
    "aaA": "FILTER",
    "aVV": "TOCOL TOROW UNIQUE",
    "avV": "DROP TAKE",
    "aVVV": "SORT",
    "aa+a": "CHOOSECOLS CHOOSEROWS SORTBY",
    "aAVV": "LINEST LOGEST",
    "aAAV": "GROWTH TREND",
    "vaa": "FORECAST FORECAST.LINEAR",
    "vaA": "LOOKUP",
    "vkV": "MATCH",
    "vkvV": "HLOOKUP VLOOKUP",
    "vaVV": "XMATCH",
    "vaaPVV": "XLOOKUP",
    "k": "COLUMNS COUNTBLANK ISREF ROWS",
    "K": "COLUMN ROW",
    "kvVV": "INDEX",
    "kvvVV": "OFFSET",
    "kv": "COUNTIF",
    "kvK": "AVERAGEIF SUMIF",
    "kv+kv": "COUNTIFS",
    "kkv+kv": "AVERAGEIFS MAXIFS MINIFS SUMIFS",
    "vpP": "IF",
    "vp": "IFERROR IFNA",
    "vp+p": "CHOOSE",
    "vp+vp": "IFS",
    "vvv+v": "SWITCH",
}

GIVE_ARRAYS = frozenset(
    """CHOOSECOLS CHOOSEROWS DROP FILTER FREQUENCY GROWTH HSTACK LINEST LOGEST MINVERSE MMULT MUNIT
    SEQUENCE SORT SORTBY TAKE TOCOL TOROW TRANSPOSE TREND UNIQUE VSTACK""".split()  # noqa: SIM905
)


class Signature(NamedTuple):
    first: str
    repeated: str

    def letters(self, count: int) -> str | None:
        """The letters of so many arguments, or None if they are too few or too many."""
        letters = (self.first.lower() + self.repeated * count)[:count]
        return letters if sum(map(str.islower, self.first)) <= count == len(letters) else None


SIGNATURES = {
    name: Signature(*letters.partition("+")[::2])
    for letters, names in _SIGNATURES.items()
    for name in names.split()
}

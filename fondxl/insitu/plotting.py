"""A sounding as a fixed number of points, which a chart can draw whatever its length."""

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.ground.profile import Profile

_UNIFORM_DEPTH = 10.0
"""How deep uniform ground is drawn, in m."""


def outline(profile: Profile, count: int) -> tuple[Array, Array]:
    """`count` depths and values. A longer sounding keeps the extremes of each stretch.

    >>> [x.tolist() for x in outline(Profile.from_layers([0, 1], [1, 3], [5, 9]), 5)]
    [[0.0, 1.0, 1.0, 3.0, 3.0], [5.0, 5.0, 9.0, 9.0, 9.0]]
    """
    breaks = np.where(np.isfinite(profile.breaks), profile.breaks, _UNIFORM_DEPTH)
    depths = np.column_stack([breaks[:-1], breaks[1:]]).ravel()
    values = np.column_stack([profile.upper, profile.lower]).ravel()
    kept = np.arange(values.size)
    if values.size > count:
        stretches = np.array_split(kept, count // 2)
        kept = np.sort([s[pick(values[s])] for s in stretches for pick in (np.argmin, np.argmax)])
    kept = np.pad(kept, (0, count - kept.size), "edge")
    return depths[kept], values[kept]

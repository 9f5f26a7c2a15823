"""Stability of a slope on circular slips, by the methods of Fellenius and Bishop."""

from fondxl.slopes.analysis import Slip, analyse
from fondxl.slopes.section import Layer, Section, Surcharge
from fondxl.slopes.simple import fs_slope_simple, slope_angle

__all__ = ["Layer", "Section", "Slip", "Surcharge", "analyse", "fs_slope_simple", "slope_angle"]

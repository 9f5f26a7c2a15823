"""How deep to investigate the ground under a shallow foundation (Cordary, Giroud and Obin)."""

from fondxl.investigation.criteria import (
    depth_ec7,
    depth_failure_zone,
    depth_settlement,
    depth_stability,
    depth_stress,
    ks_punching,
)
from fondxl.investigation.stress import vertical_stress
from fondxl.investigation.summary import Building, Depths, depths

__all__ = [
    "Building",
    "Depths",
    "depth_ec7",
    "depth_failure_zone",
    "depth_settlement",
    "depth_stability",
    "depth_stress",
    "depths",
    "ks_punching",
    "vertical_stress",
]

"""Verification of a shallow footing under Belgian, French and Eurocode rules."""

from fondxl.verification.case import Action, Factors, FootingCase
from fondxl.verification.check import Check, check
from fondxl.verification.soundings import characteristic_resistance, correlation_factors
from fondxl.verification.width import smallest_width

__all__ = [
    "Action",
    "Check",
    "Factors",
    "FootingCase",
    "characteristic_resistance",
    "check",
    "correlation_factors",
    "smallest_width",
]

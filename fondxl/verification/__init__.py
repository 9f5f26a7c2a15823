"""Verification of a shallow footing under Belgian, French and Eurocode rules."""

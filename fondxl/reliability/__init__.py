"""Reliability of any vectorised limit state."""

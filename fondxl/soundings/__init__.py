"""Soundings from the files that site investigations deliver, as profiles in m and kPa."""

from fondxl.soundings.reading import choose, read_soundings
from fondxl.soundings.sounding import Options, Sounding
from fondxl.soundings.writing import profile_csv, profile_table

__all__ = ["Options", "Sounding", "choose", "profile_csv", "profile_table", "read_soundings"]

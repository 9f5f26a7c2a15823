"""Recalculating workbooks without a spreadsheet program."""

from fondxl.batch.book import Book
from fondxl.batch.folders import Outcome, recalculate_files
from fondxl.batch.results import Problem

__all__ = ["Book", "Outcome", "Problem", "recalculate_files"]

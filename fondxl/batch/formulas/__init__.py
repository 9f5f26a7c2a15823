"""Translating a workbook's formulas into ones that the engine calculates as Excel does."""

"""One module for each workbook. All are loaded."""

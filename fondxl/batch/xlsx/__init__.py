"""The .xlsx format: reading what a calculation needs, and writing back only what changed."""

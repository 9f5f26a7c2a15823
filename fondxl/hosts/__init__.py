"""Putting the functions in a spreadsheet program.

Each host is a package with `build(folder)`, `install()`, `uninstall()` and `diagnose()`.
"""

"""The code that draws each workbook. A module of `books` declares one with `@template`."""

import importlib
import pkgutil

from fondxl.templates import books
from fondxl.templates.registry import TEMPLATES, Template, find_template

__all__ = ["TEMPLATES", "Template", "find_template"]

for _book in pkgutil.iter_modules(books.__path__):
    importlib.import_module(f"{books.__name__}.{_book.name}")

"""The workbooks that fondxl can write."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fondxl.core.words import Choice
from fondxl.templates.workbook import Workbook

if TYPE_CHECKING:
    from fondxl.batch import Book

Drawing = Callable[[Workbook], None]


@dataclass(frozen=True)
class Template:
    name: str
    summary: str
    drawing: Drawing
    paper: bool
    """Whether it reproduces a paper's tables, which `fondxl verify` then checks."""

    def draw(self) -> Workbook:
        workbook = Workbook(self.summary)
        self.drawing(workbook)
        return workbook

    def open(self) -> "Book":
        """A fresh copy, ready to be filled, calculated and saved."""
        from fondxl.batch import Book

        return Book(self.draw().to_bytes())


TEMPLATES: dict[str, Template] = {}


def template(*, paper: bool = False) -> Callable[[Drawing], Drawing]:
    """Declare a workbook, named after the function that draws it and summed up by its docstring."""

    def declare(drawing: Drawing) -> Drawing:
        name = drawing.__name__
        TEMPLATES[name] = Template(name, (drawing.__doc__ or "").splitlines()[0], drawing, paper)
        return drawing

    return declare


def find_template(name: str) -> Template:
    names = Choice("Template", {known: [f"{known}.xlsx"] for known in sorted(TEMPLATES)})
    return TEMPLATES[names.check("template", name)]

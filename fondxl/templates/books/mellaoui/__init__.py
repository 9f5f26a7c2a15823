from fondxl.templates.books.mellaoui import approaches, tables, wall
from fondxl.templates.registry import template
from fondxl.templates.workbook import Workbook


@template(paper=True)
def mellaoui(book: Workbook) -> None:
    """Mellaoui and Zaddam (2011): global factors, partial factors and probability compared."""
    wall.draw_sizing(book)
    wall.draw_reliability(book)
    tables.draw(book)
    approaches.draw(book)

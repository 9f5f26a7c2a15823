from fondxl.templates.books.recordon import design, figures, tables
from fondxl.templates.registry import template
from fondxl.templates.workbook import Workbook


@template(paper=True)
def recordon(book: Workbook) -> None:
    """Recordon (1984): probabilistic design of shallow footings."""
    design.draw(book)
    tables.draw(book)
    figures.draw(book)

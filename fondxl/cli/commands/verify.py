import typer

from fondxl.cli.app import app, warn


@app.command()
def verify() -> None:
    """Recalculate the papers' workbooks, and report each table."""
    from fondxl.batch import Book
    from fondxl.templates import TEMPLATES
    from fondxl.templates.verify import outcome

    faults = []
    for paper in (template for template in TEMPLATES.values() if template.paper):
        drawing = paper.draw()
        book = Book(drawing.to_bytes())
        faults += [f"{paper.name}: {problem}" for problem in book.recalculate()]
        print(f"{paper.summary}\n  agree  explained  differ")
        for table in drawing.tables:
            title, agree, explained, differing = outcome(book, table)
            print(f"  {agree:5}  {explained:9}  {len(differing):6}  {title}")
            faults += [f"{paper.name}: {title}: {row}" for row in differing]
        print()
    for fault in faults:
        warn(fault)
    if faults:
        raise typer.Exit(1)
    print("Every row agrees with its paper, or its sheet says what is known of the gap.")

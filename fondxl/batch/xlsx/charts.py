"""Charts, which keep their own copy of the values that they plot."""

from collections.abc import Callable, Iterator

from lxml import etree

from fondxl.batch.xlsx.cells import encode
from fondxl.batch.xlsx.package import Element, Package, namespace
from fondxl.functions.cells.values import Cell, CellError, Grid

_CACHES = {"numRef": "numCache", "strRef": "strCache", "multiLvlStrRef": "multiLvlStrCache"}


def plotted(package: Package) -> set[str]:
    """The references that the charts draw from."""
    return {text for _, root in _charts(package) for text, _ in _references(root)}


def refresh_charts(package: Package, read: Callable[[str], Grid | None]) -> Package:
    """Give each chart the current values. `read` gives None for a reference to another file."""
    changed = {}
    for part, root in _charts(package):
        for text, reference in _references(root):
            grid = read(text)
            if grid is not None and _refresh(reference, grid):
                changed[part] = root
    return package.with_xml(changed)


def _charts(package: Package) -> Iterator[tuple[str, Element]]:
    for override in package.xml("[Content_Types].xml"):
        part = override.get("PartName", "").lstrip("/")
        if override.get("ContentType", "").endswith(".chart+xml") and part in package.parts:
            yield part, package.xml(part)


def _references(root: Element) -> Iterator[tuple[str, Element]]:
    for reference in list(root.iter(*(f"{{*}}{tag}" for tag in _CACHES))):
        if text := reference.findtext("{*}f"):
            yield text, reference


def _refresh(reference: Element, grid: Grid) -> bool:
    """Rewrite one reference's cache, and say whether that changed it."""
    prefix, kind = namespace(reference), etree.QName(reference).localname
    cache = reference.find(prefix + _CACHES[kind])
    if cache is None:
        cache = reference.makeelement(prefix + _CACHES[kind])
        reference.find("{*}f").addnext(cache)
    before = _summary(cache)
    levels = [[cell for row in grid for cell in row]]
    if kind == "multiLvlStrRef":
        by_rows = len(grid) == len(cache.findall("{*}lvl")) != len(grid[0])
        levels = (grid if by_rows else [list(column) for column in zip(*grid, strict=True)])[::-1]
    extensions = cache.findall("{*}extLst")
    cache[:] = cache.findall("{*}formatCode")
    etree.SubElement(cache, prefix + "ptCount", val=str(len(levels[0])))
    for cells in levels:
        parent = etree.SubElement(cache, prefix + "lvl") if kind == "multiLvlStrRef" else cache
        _add_points(parent, cells, numeric=kind == "numRef")
    cache.extend(extensions)
    return _summary(cache) != before


def _add_points(parent: Element, cells: list[Cell], numeric: bool) -> None:
    prefix = namespace(parent)
    for index, cell in enumerate(cells):
        if cell is None or (numeric and isinstance(cell, str | bool | CellError)):
            continue
        point = etree.SubElement(parent, prefix + "pt", idx=str(index))
        etree.SubElement(point, prefix + "v").text = encode(cell)[1]


def _summary(cache: Element) -> list[tuple[str | None, str | None]]:
    entries = cache.iter("{*}ptCount", "{*}pt")
    return [(entry.get("idx", entry.get("val")), entry.findtext("{*}v")) for entry in entries]

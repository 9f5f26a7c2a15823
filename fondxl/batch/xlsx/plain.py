"""Making calls to the add-in plain, so that a workbook no longer needs its author's machine."""

from fondxl.batch.formulas.text import is_our_addin, linked_numbers, plain_calls, renumber_links
from fondxl.batch.xlsx.document import Document
from fondxl.batch.xlsx.package import Element, Package, link_id

# Where formulas stand: cells, charts, names, conditional formats, validation, table columns.
_HOLDERS = ("f", "definedName", "formula", "formula1", "formula2", "calculatedColumnFormula")
_TAGS = [f"{{*}}{tag}" for tag in (*_HOLDERS, "totalsRowFormula")]


def make_plain(document: Document, package: Package) -> Package:
    """Drop the add-in's prefix from every call, then the link to it if nothing else uses it."""
    files = document.linked_files
    roots = {
        part: package.xml(part)
        for part in package.parts
        if part.endswith(".xml") and (part == document.main or _may_hold_formulas(package, part))
    }
    holders = [(part, e) for part, root in roots.items() for e in root.iter(*_TAGS) if e.text]
    texts = [plain_calls(element.text, files) for _, element in holders]

    used = {number for text in texts for number in linked_numbers(text)}
    unused = [n for n, path in enumerate(files, 1) if is_our_addin(path) and n not in used]
    changed = {}
    for (part, element), text in zip(holders, texts, strict=True):
        text = renumber_links(text, unused) if unused else text
        if text != element.text:
            element.text, changed[part] = text, roots[part]
    if unused:
        changed[document.main] = roots[document.main]
        package = _unlink(package, document.main, roots[document.main], unused)
    return package.with_xml(changed)


def _may_hold_formulas(package: Package, part: str) -> bool:
    if "externalLink" in part or not part.startswith("xl/"):
        return False
    return any(f"{tag}>".encode() in package.parts[part] for tag in ("f", "ormula", "ormula1"))


def _unlink(package: Package, main: str, root: Element, numbers: list[int]) -> Package:
    references, links = root.find("{*}externalReferences"), package.links(main)
    for number in reversed(numbers):
        package = package.without(main, links[link_id(references[number - 1])].target)
        del references[number - 1]
    if not len(references):
        root.remove(references)
    return package

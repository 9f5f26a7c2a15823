"""Small workbooks for the tests, and edits to their XML that no writer offers."""

import io
import zipfile

import openpyxl
import xlsxwriter

NQ_30, NQ_35 = 18.401122, 33.296091
"""exp(π tan φ) tan²(45° + φ/2)"""


def make(cells=(), names=(), draw=None):
    """A sheet "S". "=…" is a plain formula, "{=…}" a fixed array, "#=…" one that spills."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("S")
        for cell, value in dict(cells).items():
            if str(value).startswith("{="):
                sheet.write_array_formula(cell, value, None, 999)
            elif str(value).startswith("#="):
                sheet.write_dynamic_array_formula(cell, value[1:], None, 999)
            elif str(value).startswith("="):
                sheet.write_formula(cell, value, None, 999)
            else:
                sheet.write(cell, value)
        for name, text in dict(names).items():
            workbook.define_name(name, text)
        if draw:
            draw(workbook, sheet)
    return buffer.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(data, *edits):
    """Each edit is (part, old, new). With `old` None, the part is replaced or added."""
    contents = parts(data)
    for part, old, new in edits:
        assert old is None or old.encode() in contents[part]
        text = new.encode()
        contents[part] = text if old is None else contents[part].replace(old.encode(), text)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return buffer.getvalue()


SHEET = "xl/worksheets/sheet1.xml"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def with_sheet(xml):
    return edited(make(), (SHEET, None, xml))


def with_part(data, part, kind, content, key):
    link = f'<Relationship Id="{key}" Type="{RELATIONS}/{kind}" Target="{part}"/>'
    mime = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
    override = f'<Override PartName="/xl/{part}" ContentType="{mime}"/>'
    return edited(
        data,
        (f"xl/{part}", None, content),
        ("xl/_rels/workbook.xml.rels", "</Relationships>", link + "</Relationships>"),
        ("[Content_Types].xml", "</Types>", override + "</Types>"),
    )


def linked(data, *paths):
    """The workbook with links to these files, as Excel saves them."""
    references = ""
    for n, path in enumerate(paths, 1):
        book = f'<externalBook xmlns:r="{RELATIONS}" r:id="rId1"/>'
        content = f'<externalLink xmlns="{MAIN}">{book}</externalLink>'
        data = with_part(
            data, f"externalLinks/externalLink{n}.xml", "externalLink", content, f"x{n}"
        )
        links = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
            f'<Relationship Id="rId1" Type="{RELATIONS}/externalLinkPath" Target="{path}" '
            'TargetMode="External"/></Relationships>'
        )
        data = edited(data, (f"xl/externalLinks/_rels/externalLink{n}.xml.rels", None, links))
        references += f'<externalReference r:id="x{n}"/>'
    block = f"</sheets><externalReferences>{references}</externalReferences>"
    return edited(data, ("xl/workbook.xml", "</sheets>", block))


def opened(data, values=True):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=values).worksheets[0]

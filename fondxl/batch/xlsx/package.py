"""The zip of XML parts that a workbook is."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from fondxl.core.errors import InvalidInput

MOST_BYTES = 200_000_000
"""The largest unpacked size of a workbook."""

Element: TypeAlias = Any

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_PARSING = {"resolve_entities": False, "remove_comments": True, "remove_pis": True}


class Link(NamedTuple):
    """A relationship from one part to another, or to a file outside."""

    kind: str
    target: str


@dataclass(frozen=True)
class Package:
    parts: dict[str, bytes]

    @classmethod
    def unpack(cls, data: bytes) -> "Package":
        if data.startswith(_COMPOUND_FILE):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise InvalidInput("it is encrypted: save a copy without a password")
            raise InvalidInput("it is an old .xls file, or encrypted: save it as a plain .xlsx")
        if not data.startswith(b"PK"):
            raise InvalidInput(f"it is {'not an .xlsx or .xlsm workbook' if data else 'empty'}")
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                entries = archive.infolist()
                if any(entry.flag_bits & 1 for entry in entries):
                    raise InvalidInput("it is encrypted: save a copy without a password")
                require_size(sum(entry.file_size for entry in entries))
                return cls({entry.filename: _inflate(archive, entry) for entry in entries})
        except InvalidInput:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as e:
            raise InvalidInput(f"it is damaged or incomplete ({e})") from None

    def pack(self) -> bytes:
        """The zip, whose bytes depend on the parts alone."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, data in self.parts.items():
                entry = zipfile.ZipInfo(name)
                entry.create_system = 0
                archive.writestr(entry, data, zipfile.ZIP_DEFLATED, compresslevel=3)
        return buffer.getvalue()

    def xml(self, part: str) -> Element:
        try:
            return etree.fromstring(self._data(part), etree.XMLParser(**_PARSING))
        except etree.XMLSyntaxError as error:
            raise InvalidInput(f"it is damaged ({part}: {error.msg})") from None

    def stream(self, part: str, *tags: str) -> Iterator[Element]:
        """A large part's elements of these tags, each emptied once it has been used."""
        source, wanted = io.BytesIO(self._data(part)), [f"{{*}}{tag}" for tag in tags]
        try:
            for _, element in etree.iterparse(source, tag=wanted, **_PARSING):
                yield element
                element.clear()
        except etree.XMLSyntaxError as error:
            raise InvalidInput(f"it is damaged ({part}: {error.msg})") from None

    def links(self, part: str) -> dict[str, Link]:
        """The relationships of a part by id; those of the package itself for ``""``."""
        if links_part(part) not in self.parts:
            return {}
        links = {}
        for element in self.xml(links_part(part)):
            target = element.get("Target", "")
            if element.get("TargetMode") != "External":
                path = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target))
                target = self._spelling(path.lstrip("/"))
            links[element.get("Id")] = Link(element.get("Type", "").rpartition("/")[2], target)
        return links

    def targets(self, part: str, kind: str) -> list[str]:
        return [link.target for link in self.links(part).values() if link.kind == kind]

    def with_xml(self, roots: dict[str, Element]) -> "Package":
        options = {"encoding": "UTF-8", "xml_declaration": True, "standalone": True}
        written = {part: etree.tostring(root, **options) for part, root in roots.items()}
        return replace(self, parts=self.parts | written)

    def without(self, owner: str, part: str) -> "Package":
        """The package less a part, and every mention of it but those inside its `owner`."""
        gone = {key for key, link in self.links(owner).items() if link.target == part}
        links, types = self.xml(links_part(owner)), self.xml("[Content_Types].xml")
        links[:] = [link for link in links if link.get("Id") not in gone]
        types[:] = [kind for kind in types if kind.get("PartName") != f"/{part}"]
        kept = {k: data for k, data in self.parts.items() if k not in (part, links_part(part))}
        return Package(kept).with_xml({links_part(owner): links, "[Content_Types].xml": types})

    def _data(self, part: str) -> bytes:
        if part not in self.parts:
            raise InvalidInput(f"it is damaged ({part} is missing)")
        return self.parts[part]

    def _spelling(self, part: str) -> str:
        if part in self.parts:
            return part
        return next((name for name in self.parts if name.lower() == unquote(part).lower()), part)


def require_size(size: int) -> None:
    if size > MOST_BYTES:
        raise InvalidInput(
            f"it is too large: {size / 1e6:.0f} MB unpacked, "
            f"over the limit of {MOST_BYTES / 1e6:.0f} MB"
        )


def _inflate(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)  # bounded, should the stated size be false


def links_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def link_id(element: Element) -> str:
    """An element's `r:id`, in either the transitional or the strict namespace."""
    return next((value for key, value in element.items() if key.endswith("}id")), "")


def namespace(element: Element) -> str:
    """The braced prefix of an element's tag, to which a sibling's name can be added."""
    return element.tag[: element.tag.find("}") + 1]

"""The .oxt file: the declarations of the functions, and the code of `extension`."""

import io
import json
import sys
import zipfile
import zlib
from importlib import resources
from pathlib import Path

from fondxl import __version__
from fondxl.files.atomic import write_atomically
from fondxl.functions import CATALOGUE
from fondxl.hosts.calc import declarations
from fondxl.hosts.calc.extension.snapshot import SERVICE

FILE_NAME = "fondxl.oxt"
IDENTIFIER = "org.fondxl.calc"
OLDEST_OFFICE = "25.2"
"""7.4 does not find an add-in's function by its plain name in an .xlsx file."""

_MANIFEST = """\
<?xml version="1.0" encoding="UTF-8"?>
<m:manifest xmlns:m="http://openoffice.org/2001/manifest">
  <m:file-entry m:full-path="functions.idl"
    m:media-type="application/vnd.sun.star.uno-typelibrary;type=RDB"/>
  <m:file-entry m:full-path="fondxl.components"
    m:media-type="application/vnd.sun.star.uno-components"/>
  <m:file-entry m:full-path="functions.xcu"
    m:media-type="application/vnd.sun.star.configuration-data"/>
</m:manifest>
"""

# Declared, since unopkg would otherwise run the component to ask, before it knows our interface.
_COMPONENTS = f"""\
<?xml version="1.0" encoding="UTF-8"?>
<components xmlns="http://openoffice.org/2010/uno-components">
  <component loader="com.sun.star.loader.Python" uri="./component.py">
    <implementation name="{SERVICE}">
      <service name="{SERVICE}"/>
    </implementation>
  </component>
</components>
"""

_DESCRIPTION = """\
<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006"
  xmlns:d="http://openoffice.org/extensions/description/2006"
  xmlns:l="http://libreoffice.org/extensions/description/2011">
  <identifier value="{identifier}"/>
  <version value="{version}"/>
  <display-name><name lang="en">fondxl: foundation design and reliability</name></display-name>
  <dependencies>
    <l:LibreOffice-minimal-version value="{oldest}" d:name="LibreOffice {oldest}"/>
  </dependencies>
</description>
"""


def worker_command() -> list[str]:
    # -P, so that a folder named fondxl beside a received workbook is not imported.
    return [sys.executable, "-P", "-m", "fondxl.hosts.calc.worker"]


def _contents() -> dict[str, str]:
    code = resources.files("fondxl.hosts.calc.extension")
    modules = sorted(file.name for file in code.iterdir() if file.name.endswith(".py"))
    settings = {"command": worker_command(), "functions": list(CATALOGUE)}
    return {
        "META-INF/manifest.xml": _MANIFEST,
        "fondxl.components": _COMPONENTS,
        "functions.idl": declarations.interface(CATALOGUE.values()),
        "functions.xcu": declarations.configuration(CATALOGUE.values()),
        "settings.json": json.dumps(settings),
        "component.py": (code / "component.py.txt").read_text("utf-8"),
        **{f"pythonpath/fondxl_calc/{x}": (code / x).read_text("utf-8") for x in modules},
    }


def version() -> str:
    """fondxl's version, then a number that changes with the interpreter and the functions."""
    return f"{__version__}.{zlib.crc32(json.dumps(_contents()).encode())}"


def build(folder: Path) -> Path:
    """Write the extension, tied to this interpreter, into a folder."""
    about = _DESCRIPTION.format(identifier=IDENTIFIER, version=version(), oldest=OLDEST_OFFICE)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in {"description.xml": about, **_contents()}.items():
            archive.writestr(name, text)
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / FILE_NAME, buffer.getvalue())
    return folder / FILE_NAME

"""Each link from this interpreter to a cell of Calc, as far as the first that is broken."""

import math
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from fondxl.core.errors import FondxlError
from fondxl.hosts.calc import package
from fondxl.hosts.calc.extension.client import Client, WorkerError
from fondxl.hosts.calc.extension.snapshot import SERVICE
from fondxl.hosts.calc.office import GET_OFFICE, GET_PYTHON, Office, advice
from fondxl.hosts.finding import Finding

_INSTALL = "run `fondxl install calc`, then restart LibreOffice"
_NQ_30 = 3 * math.exp(math.pi / math.sqrt(3))

_SHEET = f"""\
<?xml version="1.0" encoding="UTF-8"?>
<o:document xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
  xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
  xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2"
  o:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet"
  xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0">
  <o:body><o:spreadsheet><t:table t:name="test"><t:table-row>
    <t:table-cell t:formula="of:=ROUND({SERVICE.upper()}.NQ(30)*10000)"/>
  </t:table-row></t:table></o:spreadsheet></o:body>
</o:document>
"""


def diagnose() -> list[Finding]:
    office = Office.find()
    if office is None:
        return [Finding("LibreOffice", False, "not found", GET_OFFICE)]
    links: list[tuple[str, Callable[[Office], str], str]] = [
        ("LibreOffice", _version, GET_OFFICE),
        ("Python in LibreOffice", _python, GET_PYTHON),
        ("Worker", _worker, "install fondxl in this interpreter with pip, not by PYTHONPATH"),
        ("Extension", _extension, _INSTALL),
        ("Formula", _formula, f"enable fondxl in Tools > Extensions, or {_INSTALL}"),
    ]
    findings = []
    for link, check, remedy in links:
        try:
            findings.append(Finding(link, True, check(office)))
        except (FondxlError, OSError) as error:
            return [*findings, Finding(link, False, str(error), remedy)]
    return findings


def _version(office: Office) -> str:
    return f"{office.checked_version()} in {office.folder}"


def _python(office: Office) -> str:
    if not office.runs_python:
        raise FondxlError("LibreOffice cannot run Python extensions")
    return f"present. {advice()}" if advice() else "present"


def _worker(office: Office) -> str:
    client = Client(package.worker_command())
    try:
        ((version,),) = client.call("FONDXL_VERSION", [])
    except WorkerError:
        raise FondxlError(f"`{' '.join(client.command)}` does not answer") from None
    finally:
        client.stop()
    return f"fondxl {version} answers from {client.command[0]}"


def _extension(office: Office) -> str:
    installed = office.extension_version()
    if installed is None:
        raise FondxlError("not installed")
    if installed != package.version():
        raise FondxlError("built for another interpreter, or another version of fondxl")
    return "installed, and built for this interpreter"


def _formula(office: Office) -> str:
    with TemporaryDirectory() as folder:
        sheet, values = Path(folder, "test.fods"), Path(folder, "test.csv")
        sheet.write_text(_SHEET, "utf-8")
        office.run("soffice", "--headless", "--convert-to", "csv", "--outdir", folder, sheet)
        shown = values.read_text(errors="replace").strip() if values.exists() else "nothing"
    if shown != str(round(_NQ_30 * 10000)):
        raise FondxlError(f"=NQ(30) gives {shown} in Calc")
    return f"=NQ(30) gives {_NQ_30:.4f} in Calc"

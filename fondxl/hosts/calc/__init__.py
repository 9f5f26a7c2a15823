"""The extension for LibreOffice Calc, which passes each call to a worker in this interpreter."""

from fondxl.hosts.calc.diagnosis import diagnose
from fondxl.hosts.calc.installation import install, uninstall
from fondxl.hosts.calc.office import advice
from fondxl.hosts.calc.package import build

__all__ = ["advice", "build", "diagnose", "install", "uninstall"]

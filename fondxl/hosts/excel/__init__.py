"""The add-in for Excel on Windows: VBA wrappers that call Python through xlwings' COM server."""

from fondxl.hosts.excel.addin import build
from fondxl.hosts.excel.diagnosis import diagnose
from fondxl.hosts.excel.installation import install, uninstall

__all__ = ["build", "diagnose", "install", "uninstall"]

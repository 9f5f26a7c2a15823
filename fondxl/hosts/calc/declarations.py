"""The catalogue as Calc reads it: an interface to call, and a configuration of names and help.

With the configuration, Calc starts no Python until one of our functions is used.
"""

from collections.abc import Iterable
from xml.sax.saxutils import escape

from fondxl.functions import Function
from fondxl.functions.excel import description, parameters
from fondxl.hosts.calc.extension.snapshot import SERVICE

_INTERFACE = """\
module org {{ module fondxl {{
  interface XFunctions {{
{methods}
  }};
}}; }};
"""

_CONFIGURATION = """\
<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
  oor:name="CalcAddIns" oor:package="org.openoffice.Office">
  <node oor:name="AddInInfo">
    <node oor:name="{service}" oor:op="replace">
      <node oor:name="AddInFunctions">
{functions}
      </node>
    </node>
  </node>
</oor:component-data>
"""


def interface(functions: Iterable[Function]) -> str:
    return _INTERFACE.format(methods="\n".join(map(_method, functions)))


def configuration(functions: Iterable[Function]) -> str:
    return _CONFIGURATION.format(service=SERVICE, functions="\n".join(map(_entry, functions)))


def _method(function: Function) -> str:
    # Calc supplies the document itself. Only `any` may be omitted, and only a declared array
    # may return rows.
    document = "[in] com::sun::star::beans::XPropertySet document"
    arguments = (f"[in] any a{i:02}" for i in range(len(function.arguments)))
    return f"    sequence< sequence< any > > {function.name}({', '.join([document, *arguments])});"


def _entry(function: Function) -> str:
    arguments = "".join(
        _node(f"a{i:02}", DisplayName=parameter.name, Description=parameter.help)
        for i, parameter in enumerate(parameters(function))
    )
    return _node(
        function.name,
        '<prop oor:name="Category"><value>Add-In</value></prop>'  # Calc's categories are fixed
        f'<node oor:name="Parameters">{arguments}</node>',
        DisplayName=function.name,
        CompatibilityName=function.name,  # in an .xlsx file: plain, as Excel knows it
        Description=f"{description(function)} (fondxl)",
    )


def _node(name: str, children: str = "", **texts: str) -> str:
    properties = "".join(
        f'<prop oor:name="{key}"><value xml:lang="en-US">{escape(text)}</value></prop>'
        for key, text in texts.items()
    )
    return f'<node oor:name="{name}" oor:op="replace">{properties}{children}</node>'

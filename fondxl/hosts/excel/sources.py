"""The VBA of the add-in: three fixed modules, and wrappers written from the catalogue."""

import re
from collections.abc import Sequence
from importlib import resources
from string import Template

from fondxl.functions import CATALOGUE, Function, excel
from fondxl.hosts.excel import server

# VBA allows 1023 characters in a line, 24 continued lines, and 64 kB in a procedure or, by
# common advice, a module. Hence small modules, and a procedure for each function's help.
_FUNCTIONS_PER_MODULE = 8
_LINE_LENGTH = 400


class _Source(Template):
    delimiter = "@"  # VBA has its own use for $


def modules() -> dict[str, str]:
    """Each module's source by its name. All are ASCII, which every code page reads alike."""
    functions = list(CATALOGUE.values())
    starts = range(0, len(functions), _FUNCTIONS_PER_MODULE)
    groups = {n: functions[i : i + _FUNCTIONS_PER_MODULE] for n, i in enumerate(starts, 1)}
    return {
        "ThisWorkbook": _fixed(
            "ThisWorkbook.cls", descriptions="\n".join(f"    DescribeGroup{n}" for n in groups)
        ),
        "Calls": _fixed("Calls.bas"),
        "Server": _fixed(
            "Server.bas",
            dll32=server.dll_name(32),
            dll64=server.dll_name(64),
            dll_folder=literal(str(server.dll_folder())),
            command=literal(server.command()),
        ),
        **{f"Functions{n}": _wrappers(group) for n, group in groups.items()},
        **{f"Help{n}": _help(n, group) for n, group in groups.items()},
    }


def literal(text: str) -> str:
    """A VBA expression, in ASCII, for any text.

    >>> print(literal('Hélène "H"'))
    "H" & ChrW(233) & "l" & ChrW(232) & "ne ""H""\"
    """
    pieces = []
    for plain, other in re.findall(r"([ -~]{1,255})|(.)", text, re.DOTALL):
        if plain:
            pieces.append('"' + plain.replace('"', '""') + '"')
        units = memoryview(other.encode("utf-16-le", "surrogatepass")).cast("H")
        pieces += [f"ChrW({unit})" for unit in units]
    return _joined(pieces, " & ") or '""'


def _joined(pieces: Sequence[str], separator: str) -> str:
    lines: list[str] = []
    for piece in pieces:
        if lines and len(lines[-1] + piece) <= _LINE_LENGTH:
            lines[-1] += separator + piece
        else:
            lines.append(piece)
    return f"{separator}_\n        ".join(lines)


def _fixed(file: str, **blanks: str) -> str:
    source = (resources.files(__package__) / "vba" / file).read_text("ascii")
    return _Source(source).substitute(blanks)


def _wrappers(functions: list[Function]) -> str:
    return "\n".join(["Option Explicit\n", *map(_wrapper, functions)])


def _wrapper(function: Function) -> str:
    parameters = list(excel.parameters(function))
    declared = [f"{'Optional ' * p.optional}{p.name} As Variant" for p in parameters]
    passed = [f'"{function.name}"', *(p.name for p in parameters)]
    return (
        f"Public Function {function.name}({_joined(declared, ', ')}) As Variant\n"
        f"    {function.name} = CallFondxl(Array({_joined(passed, ', ')}))\n"
        "End Function\n"
    )


def _help(number: int, functions: list[Function]) -> str:
    calls = "".join(f"    Describe_{function.name}\n" for function in functions)
    return "\n".join(
        [
            "Option Explicit\nOption Private Module\n",
            f"Public Sub DescribeGroup{number}()\n{calls}End Sub\n",
            *map(_description, functions),
        ]
    )


def _description(function: Function) -> str:
    helps = [parameter.help for parameter in excel.parameters(function)]
    lines = [f"argumentHelp({n}) = {literal(help)}" for n, help in enumerate(helps, 1)]
    options = [
        f'Macro:="\'" & ThisWorkbook.Name & "\'!{function.name}"',
        f"Description:={literal(excel.description(function))}",
        f"Category:={literal(excel.category(function))}",
    ]
    if helps:
        lines.insert(0, f"Dim argumentHelp(1 To {len(helps)}) As String")
        options.append("ArgumentDescriptions:=argumentHelp")
    lines.append("Application.MacroOptions " + ", _\n        ".join(options))
    body = "".join(f"    {line}\n" for line in lines)
    return f"Private Sub Describe_{function.name}()\n{body}End Sub\n"

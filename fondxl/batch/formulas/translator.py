"""From one formula's tree to the engine's dialect: its references, names and operators."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import NamedTuple

from fondxl.batch.addresses import Area, Position, qualified, split_sheet
from fondxl.batch.formulas.references import References, is_vast
from fondxl.batch.formulas.syntax import PREFIX_RANK, RANKS, Node, Uncalculable, parse
from fondxl.batch.formulas.text import shift
from fondxl.core.words import quote, suggestion

_ATOM = 99
_LONGEST = 500_000
_MAY_BE_REFERENCES = ("IF(", "IFS(", "CHOOSE(", "INDEX(")


class Form(IntEnum):
    """The most that an expression may turn out to be."""

    VALUE = 0
    RANGE = 1
    ARRAY = 2


class Code(NamedTuple):
    """A translated expression: `text`, or `areas` that are known without calculating."""

    text: str = ""
    form: Form = Form.VALUE
    areas: tuple[Area, ...] = ()
    rank: int = _ATOM
    depth: int = 0
    """How many functions such as MAP enclosed it when it was bound to a variable."""
    function: "Lambda | None" = None

    @classmethod
    def of(cls, *areas: Area) -> "Code":
        return cls("", Form.RANGE if sum(a.size for a in areas) > 1 else Form.VALUE, areas)


@dataclass(frozen=True)
class Scope:
    array: bool
    """Whether ranges stay whole, as in an array formula."""
    variables: Mapping[str, Code] = field(default_factory=dict)

    @property
    def as_array(self) -> "Scope":
        return replace(self, array=True)


class Lambda(NamedTuple):
    parameters: tuple[str, ...]
    body: Node
    scope: Scope


def variable_name(text: str) -> str:
    return text.casefold().removeprefix("_xlpm.")


def string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


class Frame(NamedTuple):
    """A formula to be calculated for each element, and the arguments that it is given."""

    number: int
    arguments: list[str]

    def add(self, text: str) -> str:
        self.arguments.append(text)
        return f"\ue000{self.number}.{len(self.arguments) - 1}\ue001"


class Translator:
    """Translates one formula. `calls.CallTranslator` adds the functions."""

    def __init__(self, references: References, origin: Position) -> None:
        self.references = references
        self.sheet = origin[0]
        self._origin = origin
        self.frames: list[Frame] = []
        self.positional = False
        """Whether the translation would be other than a copy's, moved."""
        self.follows_layout = False
        """Whether it must be redone when a spill or the used cells change size."""
        self.calculates_range = False
        self.watched = False
        """Whether a Python function may have something to say of the result."""

    @property
    def origin(self) -> Position:
        self.positional = True
        return self._origin

    def call(self, node: Node, scope: Scope) -> Code:
        raise NotImplementedError

    def formula(self, text: str, array: bool) -> str:
        tree, scope = parse(text), Scope(array)
        if tree.kind == "binary" and tree.text in ("+", "-"):
            # Excel makes 0.1 + 0.2 - 0.3 exactly 0, but only as a formula's last operation.
            a, b = (self.value(child, scope) for child in tree.children)
            terms = f"{self._ranked(a, RANKS['*'])}*1,{self._ranked(b, RANKS['*'])}*{tree.text}1"
            code = Code(f"FX_ADD({terms})", max(a.form, b.form))
        else:
            code = self.code(tree, scope)
        return self.argument(code if array else self.single(code))

    def code(self, node: Node, scope: Scope) -> Code:
        kind, text, children = node
        if kind == "constant":
            return Code(text, Form.ARRAY if text.startswith("{") else Form.VALUE)
        if kind == "omitted":
            return Code()
        if kind == "reference":
            return self.reference(text, scope)
        if kind == "unary":
            return self._unary(text, children[0], scope)
        if kind == "binary":
            return self._binary(text, children, scope)
        if kind != "group":
            return self.call(node, scope)
        members = [self.code(child, scope) for child in children]
        if len(members) == 1:
            return members[0]
        return Code.of(*(area for member in members for area in self.areas(member, "a union")))

    def value(self, node: Node, scope: Scope) -> Code:
        """An expression where one value is expected."""
        code = self.code(node, scope)
        return self.single(code) if code.form is Form.RANGE and not scope.array else code

    def single(self, code: Code) -> Code:
        """A range's cell in line with the formula, or an array's first element."""
        if code.form is Form.VALUE:
            return code
        if len(code.areas) != 1:
            return Code(f"@{self._ranked(code, _ATOM)}", rank=PREFIX_RANK)
        (area,), (_, row, column) = code.areas, self.origin
        row = area.top if area.height == 1 else row
        column = area.left if area.width == 1 else column
        cell = area.sheet, row, column
        if area.holds(cell):
            return Code.of(Area.at(cell))
        self.watched = True
        reason = f"{area} stands where one value is expected: enter this as an array formula"
        return Code(f"FX_ERROR({string(reason)})")

    def text(self, code: Code, cropped: bool = True) -> str:
        if code.function:
            raise Uncalculable("a LAMBDA stands where a value is expected", "#CALC!")
        if len(code.areas) > 1:
            raise Uncalculable("several ranges stand where one is expected", "#VALUE!")
        if len(code.text) > _LONGEST:
            raise Uncalculable("the formula is too long once its names are written out")
        if not code.areas:
            return code.text
        area = code.areas[0]
        return self._captured(qualified(self.cropped(area) if cropped or self.frames else area), 0)

    def argument(self, code: Code) -> str:
        """An argument of a Python function. Without a `+`, the engine calculates IF twice."""
        text = self.text(code)
        return f"+{text}" if text.startswith(_MAY_BE_REFERENCES) else text

    def cropped(self, area: Area) -> Area:
        if not is_vast(area):
            return area
        self.follows_layout = True
        return self.references.cropped(area)

    def areas(self, code: Code, purpose: str) -> tuple[Area, ...]:
        """The very cells that an expression refers to."""
        if not code.areas:
            raise Uncalculable(f"{purpose} is only calculated for plain ranges")
        self.positional = True
        return code.areas

    def reference(self, text: str, scope: Scope) -> Code:
        if variable := scope.variables.get(variable_name(text)):
            if variable.areas or variable.function:
                return variable
            return variable._replace(text=self._captured(variable.text, variable.depth))
        prefix, rest = split_sheet(text)
        if Area.parse("", prefix.partition(":")[0]) and ":" in prefix and text[0] != "'":
            prefix, rest = "", text  # A1:Sheet!B2
        sheets = self.references.sheets(prefix, self.sheet)
        if area := Area.parse("", rest):
            return Code.of(*(area._replace(sheet=sheet) for sheet in sheets))
        if name := self.references.name(sheets[0], rest):
            definition = name.text
            if shift(definition, 1, 1) != definition:  # relative addresses are saved as from A1
                definition = shift(definition, self.origin[1] - 1, self.origin[2] - 1)
            return self.code(parse(definition), Scope(array=True))
        if area := self.references.table(rest, self.origin):
            return Code.of(area)
        if ":" in rest and "[" not in rest:
            first, _, last = text.rpartition(":")
            return self._range(":", self.reference(first, scope), self.reference(last, scope))
        known = (name.name for name in self.references.document.names.values())
        raise Uncalculable(f"{quote(rest)} is not a defined name{suggestion(rest, known)}")

    def spill(self, anchor: Code) -> Code:
        self.follows_layout = True
        area = self.references.spills.get(self.areas(anchor, "#")[0].corner)
        return Code.of(area) if area else Code("#REF!")

    def _unary(self, symbol: str, child: Node, scope: Scope) -> Code:
        if symbol == "#":
            return self.spill(self.code(child, scope))
        if symbol == "@":
            return self.single(self.code(child, scope))
        operand = self.value(child, scope)
        if symbol == "+":
            return operand
        text = self._ranked(operand, _ATOM)
        return Code(
            f"-{text}" if symbol == "-" else f"{text}%", elementwise_form(operand), rank=RANKS["%"]
        )

    def _binary(self, symbol: str, children: tuple[Node, ...], scope: Scope) -> Code:
        if symbol in (":", " "):
            return self._range(symbol, *(self.code(child, scope) for child in children))
        a, b = self.value(children[0], scope), self.value(children[1], scope)
        rank, form = RANKS[symbol], elementwise_form(a, b)
        if symbol == "&":
            return Code(f"FX_CONCATENATE({self.argument(a)},{self.argument(b)})", form)
        if rank == RANKS["="]:
            return Code(f'FX_COMPARE("{symbol}",{self.argument(a)},{self.argument(b)})', form)
        return Code(f"{self._ranked(a, rank)}{symbol}{self._ranked(b, rank + 1)}", form, rank=rank)

    def _range(self, symbol: str, a: Code, b: Code) -> Code:
        if symbol == ":" and not (a.areas and b.areas):
            self.refuse_in_frame("a calculated range")
            self.calculates_range = True
            return Code(f"{self.text(a)}:{self.text(b)}", Form.RANGE, rank=PREFIX_RANK)
        first, second = (self.areas(code, "an intersection")[0] for code in (a, b))
        area = first.span(second) if symbol == ":" else first.overlap(second)
        return Code.of(area) if area else Code("#NULL!")

    def refuse_in_frame(self, subject: str) -> None:
        if self.frames:
            raise Uncalculable(f"{subject} inside MAP, BYROW or BYCOL is not calculated")

    def _ranked(self, code: Code, rank: int) -> str:
        return self.text(code) if code.rank >= rank else f"({self.text(code)})"

    def _captured(self, text: str, depth: int) -> str:
        """What stands for an outer expression inside the enclosing frames."""
        for frame in self.frames[depth:]:
            text = frame.add(text)
        return text


def elementwise_form(*operands: Code) -> Form:
    return Form.ARRAY if any(operand.form for operand in operands) else Form.VALUE

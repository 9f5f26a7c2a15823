"""Translating calls: to our functions, to ordinary ones, and to those that bind variables."""

import itertools
from collections.abc import Sequence
from dataclasses import replace

from fondxl.batch.addresses import Area, Position
from fondxl.batch.formulas.corrections import corrected, native_call
from fondxl.batch.formulas.references import References
from fondxl.batch.formulas.signatures import GIVE_ARRAYS, SIGNATURES
from fondxl.batch.formulas.syntax import Node, Uncalculable
from fondxl.batch.formulas.text import function_name
from fondxl.batch.formulas.translator import (
    Code,
    Form,
    Frame,
    Lambda,
    Scope,
    Translator,
    elementwise_form,
    string,
    variable_name,
)
from fondxl.batch.runtime import REPLACEMENTS, engine_name
from fondxl.core.words import suggestion
from fondxl.functions import CATALOGUE, Function
from fondxl.functions.cells.kinds import Range

_MAPPINGS = {"MAP": "v", "BYROW": "R", "BYCOL": "C"}
_MOST_CALLS = 20_000
TALL = 100


class CallTranslator(Translator):
    def __init__(self, references: References, origin: Position) -> None:
        super().__init__(references, origin)
        self._numbers = itertools.count()

    def call(self, node: Node, scope: Scope) -> Code:
        if next(self._numbers) > _MOST_CALLS:
            raise RecursionError
        written, nodes = node.text, node.children
        if node.kind == "apply":
            return self._apply(self.code(nodes[0], scope), nodes[1:], scope)
        if ":" in written and "!" not in written.rpartition(":")[2] and written[0] != "'":
            first, _, last = written.rpartition(":")  # A1:INDEX( is one token
            ends = Node("reference", first), node._replace(text=last)
            return self.code(Node("binary", ":", ends), scope)
        name = function_name(written, self.references.document.linked_files)
        if variable_name(written) in scope.variables:
            return self._apply(self.reference(written, scope), nodes, scope)
        if name in CATALOGUE:
            return self._ours(name, nodes, scope)
        if name in SIGNATURES:
            return self._ordinary(name, nodes, scope)
        match name, nodes:
            case "SINGLE", [operand]:
                return self.single(self.code(operand, scope))
            case "ANCHORARRAY", [operand]:
                return self.spill(self.code(operand, scope))
            case "LET", [_, _, *_] if len(nodes) % 2:
                return self._let(nodes, scope)
            case "LAMBDA", [*parameters, body]:
                names = tuple(variable_name(parameter.text) for parameter in parameters)
                return Code(function=Lambda(names, body, scope))
            case _, [_, _, *_] if name in _MAPPINGS:
                return self._map(name, nodes, scope)
        if self.references.name(self.sheet, written):
            return self._apply(self.reference(written, scope), nodes, scope)
        if "!" in name:
            raise Uncalculable(f"it calls a function of another file, {name}")
        hint = suggestion(name, [*CATALOGUE, *SIGNATURES])
        raise Uncalculable(f"{name} is not a function that fondxl can calculate{hint}")

    def _ours(self, name: str, nodes: Sequence[Node], scope: Scope) -> Code:
        function, self.watched = CATALOGUE[name], True
        codes = self._less_empty_ends(function, [self.code(node, scope) for node in nodes])
        # Left empty, an argument would arrive as 0.
        texts = [string(name), *(self.argument(code) or "FX_OMITTED()" for code in codes)]
        many = any(
            code.form and not isinstance(argument.kind, Range)
            for code, argument in zip(codes, function.arguments, strict=False)
        )
        many = many or function.result.table or bool(function.result.columns)
        return Code(f"FX_CALL({','.join(texts)})", Form.ARRAY if many else Form.VALUE)

    def _less_empty_ends(self, function: Function, codes: list[Code]) -> list[Code]:
        """A sheet may keep 10,000 rows for a sounding of 20: do not copy them at every call."""
        tall = {
            index: code.areas[0]
            for index, (code, (_, kind, _)) in enumerate(
                zip(codes, function.arguments, strict=False)
            )
            if isinstance(kind, Range) and not kind.errors and len(code.areas) == 1
            if code.areas[0].height > TALL
        }
        self.follows_layout |= bool(tall)
        height = max(map(self.references.used_height, tall.values()), default=0) + 2
        for index, area in tall.items():
            codes[index] = Code.of(Area.at(area.corner, min(height, area.height), area.width))
        return codes

    def _ordinary(self, name: str, nodes: Sequence[Node], scope: Scope) -> Code:
        letters = SIGNATURES[name].letters(len(nodes))
        if letters is None:
            raise Uncalculable(f"{name} cannot take {len(nodes)} arguments", "#VALUE!")
        codes = [self._argument(*pair, scope) for pair in zip(letters, nodes, strict=True)]
        if name in ("ROW", "COLUMN"):
            return self._line_numbers(name, codes)
        if name in ("OFFSET", "INDIRECT"):
            return self._calculated_range(name, codes)
        return self._invoke(*corrected(self, name, codes))

    def _argument(self, letter: str, node: Node, scope: Scope) -> Code:
        if letter not in "vt":
            return self.code(node, scope.as_array if letter in "ak" else scope)
        code = self.value(node, scope)
        if letter == "v" or node.kind == "omitted" or node.text.startswith('"'):
            return code
        return Code(f"FX_CONCATENATE({self.text(code)})", elementwise_form(code))

    def _invoke(self, name: str, codes: list[Code]) -> Code:
        replacement, letters = REPLACEMENTS.get(name), SIGNATURES[name].letters(len(codes)) or ""
        pairs = list(zip(letters, codes, strict=True))
        lifted = any(letter in "vt" and code.form for letter, code in pairs)
        if not (lifted or replacement):
            return Code(self._native(name, pairs), _result_form(name, pairs))
        texts = [self.argument(code) for code in codes]
        if replacement:
            self.watched |= replacement.watched
            texts = [text or replacement.default(index) for index, text in enumerate(texts)]
            return Code(
                f"{engine_name(name)}({','.join(texts)})",
                Form.ARRAY if lifted else _result_form(name, pairs),
            )
        # Given an array, most of the engine's functions fail or use its first element alone.
        frame = Frame(next(self._numbers), [])
        slots = [text and frame.add(text) for text in texts]
        modes = "".join(letter for letter, text in zip(letters, texts, strict=True) if text)
        return self._each(frame, native_call(name, slots), modes)

    def _native(self, name: str, arguments: list[tuple[str, Code]]) -> str:
        texts = [self.text(code, cropped=letter != "k") for letter, code in arguments]
        # Where it expects an array, the engine takes a lone error for an array of one cell.
        guards = []
        for index, (letter, code) in enumerate(arguments):
            calculated = "(" in code.text and code.form is Form.ARRAY
            if letter in "ak" and calculated and name != "ISREF":
                x = f"fx.{next(self._numbers)}"
                guards.append(
                    f"LET({x},{texts[index]},IF(IF(ROWS({x})*COLUMNS({x})=1,ISERROR({x})),{x},"
                )
                texts[index] = x
        return "".join(guards) + native_call(name, texts) + "))" * len(guards)

    def _each(self, frame: Frame, formula: str, modes: str) -> Code:
        head = [str(frame.number), string(formula), string(modes.ljust(len(frame.arguments), "r"))]
        return Code(f"FX_EACH({','.join(head + frame.arguments)})", Form.ARRAY)

    def _line_numbers(self, name: str, codes: list[Code]) -> Code:
        if codes and not codes[0].areas:
            self.refuse_in_frame(name)
            text = self.text(codes[0])
            count, first = f"{name}S({text})", f"{name}({text})"
        else:
            area = self.areas(codes[0], name)[0] if codes else self._own_area()
            area = self.cropped(area)
            number, size = (area.top, area.height) if name == "ROW" else (area.left, area.width)
            if size == 1:
                return Code(str(number))
            count, first = str(size), str(number)
        shape = f"{count},1" if name == "ROW" else f"1,{count}"
        return Code(f"SEQUENCE({shape},{first})", Form.ARRAY)

    def _own_area(self) -> Area:
        formula = self.references.document.formulas.get(self.origin)
        fixed = formula.area if formula and formula.kind == "array" else None
        return fixed or Area.at(self.origin)

    def _calculated_range(self, name: str, codes: list[Code]) -> Code:
        self.refuse_in_frame(name)
        self.watched = self.calculates_range = True
        first, *rest = (self.text(code, cropped=False) for code in codes)
        if name == "INDIRECT":
            text = f"FX_RESOLVE({','.join([string(self.sheet), first, *filter(None, rest)])})"
            return Code(f"INDIRECT({text})", Form.RANGE)
        pairs = zip(codes[1:], rest, strict=True)
        rest = [f"FX_ONE({text})" if code.form else text for code, text in pairs]
        return Code(f"OFFSET({','.join([first, *rest])})", Form.RANGE)

    def _let(self, nodes: Sequence[Node], scope: Scope) -> Code:
        name, value, *rest = nodes
        body = Node("call", "LET", tuple(rest)) if len(rest) > 1 else rest[0]
        function = Lambda((variable_name(name.text),), body, scope)
        return self._apply(Code(function=function), [value], scope)

    def _apply(self, callee: Code, nodes: Sequence[Node], scope: Scope) -> Code:
        function = _lambda(callee, len(nodes))
        variables, bindings = dict(function.scope.variables), []
        for name, node in zip(function.parameters, nodes, strict=True):
            code = self.code(node, scope.as_array)
            if code.text and code.form is not Form.RANGE:  # a range must stay a reference
                bindings += [f"fx.{next(self._numbers)}", code.text]
                code = Code(bindings[-2], code.form)
            variables[name] = code._replace(depth=len(self.frames))
        body = self.code(function.body, Scope(scope.array, variables))
        if not bindings:
            return body
        return Code(f"LET({','.join(bindings)},{self.text(body)})", elementwise_form(body))

    def _map(self, name: str, nodes: Sequence[Node], scope: Scope) -> Code:
        *arrays, callee = (self.code(node, scope.as_array) for node in nodes)
        function = _lambda(callee, len(arrays))
        frame = Frame(next(self._numbers), [])
        form = Form.VALUE if name == "MAP" else Form.ARRAY
        variables = {
            parameter: Code(frame.add(self.text(array)), form, depth=len(self.frames) + 1)
            for parameter, array in zip(function.parameters, arrays, strict=True)
        }
        inner = replace(
            function.scope.as_array, variables={**function.scope.variables, **variables}
        )
        self.frames.append(frame)
        body = self.text(self.code(function.body, inner))
        self.frames.pop()
        return self._each(frame, body, _MAPPINGS[name] * len(arrays))


def _lambda(callee: Code, count: int) -> Lambda:
    if callee.function is None or len(callee.function.parameters) != count:
        raise Uncalculable(f"a LAMBDA of {count} parameters is expected", "#VALUE!")
    return callee.function


def _result_form(name: str, arguments: list[tuple[str, Code]]) -> Form:
    if name in GIVE_ARRAYS:
        return Form.ARRAY
    if name == "INDEX":
        array, *indices = (code for _, code in arguments)
        literal = [code.text.isdigit() and int(code.text) > 0 for code in indices]
        return Form.VALUE if literal == [True, True] else array.form
    if name == "XLOOKUP":
        return Form.ARRAY
    return max((code.form for letter, code in arguments if letter == "p"), default=Form.VALUE)

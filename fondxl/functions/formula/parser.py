"""From tokens to a tree, with Excel's precedence: signs, %, ^, * and /, + and -, comparisons."""

import math
import unicodedata
from collections.abc import Sequence

from fondxl.core.errors import FondxlError, InvalidInput, OutOfRange
from fondxl.core.words import suggestion
from fondxl.functions.catalogue import REGISTRY
from fondxl.functions.formula.builtins import BUILTINS, FRENCH, OPERATORS, Builtin
from fondxl.functions.formula.catalogued import Given, bind
from fondxl.functions.formula.nodes import Call, Chain, Node, Number, Source, Variable
from fondxl.functions.formula.tokens import Token, tokenize

DEEPEST = 64

_TRUTH = {"TRUE": 1.0, "VRAI": 1.0, "FALSE": 0.0, "FAUX": 0.0}


def _caseless(name: str) -> str:
    return unicodedata.normalize("NFC", name).replace("’", "'").replace("′", "'").casefold()


class Parser:
    def __init__(self, text: str, names: Sequence[str]) -> None:
        self.text, self.names = text, names
        self.tokens, self.separator = tokenize(text)
        self.position = int(self.tokens[0].text == "=")
        self.depth = 0
        self.used: list[str] = []
        """The variable of each mention so far."""

    def formula(self) -> Node:
        if self.next.kind == "end":
            raise InvalidInput("the formula is empty")
        root = self.expression()
        if self.next.text == ")":
            raise self.next.fault("closes no bracket")
        if self.next.kind != "end":
            raise self.unexpected("an operator")
        return root

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, sign: str) -> bool:
        found = self.next.text == sign
        self.position += found
        return found

    def unexpected(self, wanted: str) -> FondxlError:
        token, before = self.next, self.tokens[self.position - 1]
        if token.kind == "end":
            return before.fault(f"ends the formula, but {wanted} must follow")
        hint = ""
        if token.text == '"':
            return token.fault("is never closed")
        if token.text == before.text == "*":
            hint = ": a power is written ^"
        elif token.text == ",":
            hint = ": with decimal commas, put ; between arguments"
        return token.fault(f"stands where {wanted} is needed", hint)

    def mark(self) -> tuple[int, int]:
        return self.next.start, len(self.used)

    def since(self, mark: tuple[int, int]) -> Source:
        start, mentions = mark
        text = self.text[start : self.tokens[self.position - 1].end]
        return Source(text, tuple(dict.fromkeys(self.used[mentions:])))

    def expression(self, weakest: int = 1) -> Node:
        mark, first, steps = self.mark(), self.signed(), []
        while (operator := OPERATORS.get(self.next.text)) and operator.precedence >= weakest:
            self.take()
            steps.append((operator, self.expression(operator.precedence + 1)))
        return Chain(self.since(mark), first, tuple(steps)) if steps else first

    def signed(self) -> Node:
        mark, factor = self.mark(), 1.0
        while self.next.text in ("+", "-"):
            factor *= -1 if self.take().text == "-" else 1
        node = self.operand()
        while self.accept("%"):
            factor *= 100
        if factor == 1:
            return node
        if isinstance(node, Number):
            return Number(node.value / factor)
        return Chain(self.since(mark), node, ((OPERATORS["/"], Number(factor)),))

    def operand(self) -> Node:
        token = self.next
        if token.kind == "number":
            value = float(self.take().text.replace(",", "."))
            if math.isinf(value):
                raise token.fault("is too large", error=OutOfRange)
            return Number(value)
        if token.kind == "name":
            return self.call() if self.tokens[self.position + 1].text == "(" else self.variable()
        if token.text != "(":
            raise self.unexpected("a number, a name or a bracket")
        self.open()
        node = self.expression()
        self.close(token)
        return node

    def open(self) -> Token:
        self.depth += 1
        if self.depth > DEEPEST:
            raise self.next.fault(f"is nested more than {DEEPEST} levels deep")
        return self.take()

    def close(self, bracket: Token) -> None:
        if self.next.kind == "end":
            raise bracket.fault("is never closed")
        if not self.accept(")"):
            raise self.unexpected("an operator or a closing bracket")
        self.depth -= 1

    def variable(self) -> Node:
        token = self.take()
        spelling = _caseless(token.text)
        matches = [token.text] if token.text in self.names else []
        matches = matches or [name for name in self.names if _caseless(name) == spelling]
        if len(matches) > 1:
            raise token.fault(f"could be {' or '.join(matches)}")
        if matches:
            self.used.append(matches[0])
            return Variable(matches[0])
        if token.text.upper() in _TRUTH:
            return Number(_TRUTH[token.text.upper()])
        hint = ": write PI()" if spelling in ("pi", "π") else suggestion(token.text, self.names)
        known = ", ".join(self.names[:12]) + ", …" * (len(self.names) > 12)
        raise token.fault("is not a variable", hint or (known and f": they are {known}"))

    def call(self) -> Node:
        mark, token = self.mark(), self.take()
        name = token.text.upper()
        if name == "INDEX":
            return self.index(token)
        if builtin := BUILTINS.get(FRENCH.get(name, name)):
            arguments = _numbers(token, builtin, self.arguments())
            return Call(self.since(mark), builtin, arguments)
        if name not in REGISTRY:
            hint = suggestion(name, [*BUILTINS, *FRENCH, *REGISTRY])
            if _caseless(name) in map(_caseless, self.names):
                hint = ": put * before the bracket"
            raise token.fault("is not a function", hint)
        given = self.arguments()
        return _catalogued(token, self.since(mark), given)

    def index(self, token: Token) -> Node:
        """INDEX picks one number of the row or table that a fondxl function gives."""
        usage = token.fault("takes a call to a fondxl function, then one or two whole numbers")
        bracket = self.open()
        mark, name = self.mark(), self.take()
        if name.text.upper() not in REGISTRY or self.next.text != "(":
            raise usage
        given, source, at = self.arguments(), self.since(mark), []
        while self.accept(self.separator):
            number = self.expression()
            if not isinstance(number, Number) or number.value < 1 or number.value % 1:
                raise usage
            at.append(int(number.value))
        self.close(bracket)
        if len(at) not in (1, 2):
            raise usage
        return _catalogued(name, source, given, at)

    def arguments(self) -> list[Given]:
        bracket = self.open()
        given = [] if self.next.text == ")" else [self.argument()]
        while self.accept(self.separator):
            given.append(self.argument())
        self.close(bracket)
        return given

    def argument(self) -> Given:
        if self.next.text in (self.separator, ")", ""):
            return None
        if self.next.kind == "text":
            return self.take().text[1:-1].replace('""', '"')
        return self.expression()


def _numbers(name: Token, builtin: Builtin, given: list[Given]) -> tuple[Node, ...]:
    _, _, least, most = builtin
    if not least <= len(given) <= most:
        count = least if least == most else f"{least} to {most}"
        raise name.fault(f"takes {count} argument{'s' * (most != 1)}, not {len(given)}")
    nodes = tuple(x for x in given if x is not None and not isinstance(x, str))
    if len(nodes) < len(given):
        raise name.fault("needs a number for each argument, not text or nothing")
    return nodes


def _catalogued(name: Token, source: Source, given: list[Given], at: Sequence[int] = ()) -> Node:
    try:
        return bind(source, REGISTRY[name.text.upper()], given, at)
    except FondxlError as error:
        raise name.fault("cannot be used so: ", str(error), type(error)) from None

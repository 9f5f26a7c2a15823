"""A formula's tree, built on the engine's tokens. Its own tree takes "#N/A" for an error."""

from typing import Literal, NamedTuple

import formualizer

from fondxl.core.errors import InvalidInput

RANKS = {
    **dict.fromkeys(["=", "<>", "<", ">", "<=", ">="], 1),
    "&": 2,
    **dict.fromkeys("+-", 3),
    **dict.fromkeys("*/", 4),
    "^": 5,
    "%": 6,
    " ": 9,
    ":": 10,
    "#": 11,
}
"""How tightly each operator binds. All group from the left, as in Excel."""
PREFIX_RANK = 7


class Uncalculable(InvalidInput):
    """A formula that we cannot calculate, though Excel perhaps could."""

    def __init__(self, reason: str, code: str = "#NAME?") -> None:
        super().__init__(reason)
        self.code = code


class Node(NamedTuple):
    kind: Literal["constant", "reference", "omitted", "call", "apply", "unary", "binary", "group"]
    text: str = ""
    children: tuple["Node", ...] = ()


class _Token(NamedTuple):
    kind: str
    role: str
    text: str


_END = _Token("End", "", "its end")


def parse(formula: str) -> Node:
    try:
        found = formualizer.tokenize(f"={formula}").tokens()
    except formualizer.TokenizerError:
        raise Uncalculable("the formula cannot be read: check its brackets and quotes") from None
    parser = _Parser([_Token(str(t.token_type), str(t.subtype), t.value) for t in found])
    tree = parser.expression()
    if parser.pending != [_END]:
        raise _unexpected(parser.pending[-1])
    return tree


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self.pending = [_END, *(token for token in tokens[::-1] if token.kind != "Whitespace")]

    def expression(self, above: int = 0) -> Node:
        tree = self._operand()
        while True:
            kind, role, text = self.pending[-1]
            symbol = text.strip() or " "
            if (kind, role) == ("Paren", "Open") and tree.kind in ("call", "apply"):
                self.pending.pop()
                tree = Node("apply", "", (tree, *self._arguments()))
            elif kind not in ("OpInfix", "OpPostfix") or RANKS.get(symbol, 0) <= above:
                return tree
            elif self.pending.pop().kind == "OpPostfix":
                tree = Node("unary", symbol, (tree,))
            else:
                tree = Node("binary", symbol, (tree, self.expression(RANKS[symbol])))

    def _operand(self) -> Node:
        token = self.pending.pop()
        match token:
            case ("Operand", "Range", text):
                return Node("reference", text)
            case ("Operand", "Error", text) if text.endswith("#REF!"):
                while self.pending[-1].role == "Range":  # what is left of a deleted sheet's cell
                    self.pending.pop()
                return Node("constant", "#REF!")
            case ("Operand", _, text):
                return Node("constant", text)
            case ("OpPrefix", _, text):
                return Node("unary", text, (self.expression(PREFIX_RANK),))
            case ("Func", "Open", text):
                return Node("call", text[:-1], self._arguments())
            case ("Paren", "Open", _):
                if members := self._arguments():
                    return Node("group", "", members)
            case ("Array", "Open", text):
                while token[:2] != ("Array", "Close"):
                    token = self.pending.pop()
                    if token.role == "Range" or token.kind in ("Func", "End"):
                        raise _unexpected(token)
                    text += token.text
                return Node("constant", text)
        raise _unexpected(token)

    def _arguments(self) -> tuple[Node, ...]:
        arguments = []
        while True:
            empty = self.pending[-1].role == "Close" or self.pending[-1].text == ","
            arguments.append(Node("omitted") if empty else self.expression())
            token = self.pending.pop()
            if token.role == "Close":
                return () if arguments == [Node("omitted")] else tuple(arguments)
            if token.text != ",":
                raise _unexpected(token)


def _unexpected(token: _Token) -> Uncalculable:
    if token.text == ";":
        return Uncalculable('the formula has ";" between arguments, where a file needs ","')
    return Uncalculable(f"the formula cannot be read at {token.text}")

"""The formula engine, set up to call our Python functions and to lose none of their reasons."""

import marshal
import re
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import formualizer

from fondxl.batch.addresses import Area, Position, qualified
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.runtime import REPLACEMENTS, engine_name
from fondxl.batch.runtime.replacing import Replacement, common_shape, element, spread_positions
from fondxl.batch.runtime.values import from_engine, to_engine
from fondxl.core.errors import FondxlError, NoAnswer
from fondxl.functions import call
from fondxl.functions.cells.values import CellError, Grid, Value, as_grid

_LARGEST_REMEMBERED_CALL = 50_000
_PLAIN = frozenset({float, str, bool})


class Engine:
    """A formualizer `workbook`, and what its calls to Python have had to say."""

    def __init__(self, date_system: str) -> None:
        self._date_system = date_system
        self.reasons: dict[str, str] = {}
        """By error code, the first reason heard in the formula being calculated."""
        self.refusal: Uncalculable | None = None
        self._interruption: BaseException | None = None
        self._functions: dict[str, Callable[..., Any]] = {
            "CALL": self._call,
            "EACH": self._each,
            "ERROR": lambda reason: self._heard(CellError("#VALUE!", reason)),
            "EXCEPT": _except,
            "OMITTED": lambda: None,
            "ONE": _one,
            **{name: partial(_replaced, function) for name, function in REPLACEMENTS.items()},
        }
        self.workbook = self._workbook(self._functions)

    def register(self, name: str, function: Callable[..., Any]) -> None:
        self.workbook.register_function(engine_name(name), partial(self._guarded, function))

    def evaluate(self, cell: Position | None = None) -> None:
        """Calculate what one cell needs, or all. If this raises, no result can be trusted."""
        try:
            with self._noticing_ctrl_c():
                if cell:
                    self.workbook.evaluate_cells([cell])
                else:
                    self.workbook.evaluate_all()
        except formualizer.ExcelEvaluationError as error:
            raise NoAnswer(f"the formula engine gave up on this workbook ({error})") from None
        if self._interruption:
            raise self._interruption
        if self.refusal:  # no formula has owned up to it
            raise NoAnswer(str(self.refusal))

    def _workbook(self, functions: dict[str, Callable[..., Any]]) -> Any:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.cycle_detection = "runtime"  # as in Excel, a branch not taken closes no circle
        settings.date_system = self._date_system
        config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        workbook = formualizer.Workbook(config=config)
        workbook.set_temporal_egress("serial")
        for name, function in functions.items():
            workbook.register_function(engine_name(name), partial(self._guarded, function))
        return workbook

    def _guarded(self, function: Callable[..., Any], *values: Any) -> Any:
        """The engine would turn any exception, even Ctrl-C, into a bare #VALUE!."""
        if self._interruption:
            return None
        try:
            return function(*values)
        except Uncalculable as refusal:
            self.refusal = refusal
            return to_engine(CellError(refusal.code))
        except FondxlError as error:
            return self._heard(CellError.of(error))
        except Exception as error:
            self.refusal = Uncalculable(f"a fault in fondxl: {error!r}", "#VALUE!")
            return to_engine(CellError("#VALUE!"))
        except BaseException as interruption:
            self._interruption = interruption
            return None

    @contextmanager
    def _noticing_ctrl_c(self) -> Iterator[None]:
        """Ctrl-C may strike on the very threshold of a call, outside any `try`."""
        in_main_thread = threading.current_thread() is threading.main_thread()
        if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return

        def interrupt(*_: object) -> None:
            self._interruption = KeyboardInterrupt()
            raise self._interruption

        signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _heard(self, result: Value) -> Any:
        if type(result) is float:
            return result
        for row in as_grid(result):
            for cell in row:
                if isinstance(cell, CellError):
                    self.reasons.setdefault(cell.code, cell.reason)
        return to_engine(result)

    def _call(self, name: str, *values: Any) -> Any:
        packed = marshal.dumps(values, 2)  # unlike a tuple, it tells TRUE from 1
        if b"Error" in packed:  # nothing else needs converting
            return self._heard(call(name, *map(from_engine, values)))
        small = len(packed) < _LARGEST_REMEMBERED_CALL
        return self._heard(_remembered(name, packed) if small else call(name, *values))

    def _each(self, number: float, formula: str, modes: str, *values: Any) -> Any:
        """Calculate `formula` for each element, row or column of its arguments, on a scratch book.

        A mode is a letter of a signature, or R or C to go by rows or columns.
        """
        for mode, value in zip(modes, values, strict=True):
            if mode in "ak" and type(value) is dict:
                return value
        grids = [as_grid(value) for value in values]
        spread = spread_positions(modes, values)
        height, width = common_shape([grids[i] for i in spread] or [[[None]]])
        if modes[0] in "RC":
            height, width = (len(grids[0]), 1) if modes[0] == "R" else (1, len(grids[0][0]))
        results: dict[float, Any] = {}
        pieces = re.split(f"\ue000{number:.0f}\\.(\\d+)\ue001", formula)
        used = {name: f for name, f in self._functions.items() if engine_name(name) in formula}
        scratch = self._workbook(used | {"RESULT": results.__setitem__})
        areas = []
        for i, grid in enumerate(grids):
            if i in spread:
                cells = (element(grid, *divmod(n, width)) for n in range(height * width))
                grid = [[to_engine(cell)] for cell in cells]
            areas.append(Area(f"in{i}", 1, 1, len(grid), len(grid[0])))
            scratch.add_sheet(areas[i].sheet)
            scratch.set_values_batch(areas[i].sheet, 1, 1, grid)

        def reference(i: int, n: int) -> str:
            if i in spread or modes[i] == "R":
                return qualified(areas[i]._replace(top=n + 1, bottom=n + 1))
            return qualified(
                areas[i]._replace(left=n + 1, right=n + 1) if modes[i] == "C" else areas[i]
            )

        scratch.add_sheet("out")
        for n in range(height * width):
            text = "".join(reference(int(x), n) if k % 2 else x for k, x in enumerate(pieces))
            scratch.set_formula("out", n + 1, 1, f"=FX_RESULT({n},{text})")
        scratch.evaluate_all()
        for n in set(range(height * width)) - results.keys():  # ended early by an error
            results[n] = scratch.get_value("out", n + 1, 1)
        if height * width == 1:
            return results[0]
        return [
            [element(results[r * width + c], 0, 0) for c in range(width)] for r in range(height)
        ]


@lru_cache(maxsize=256)
def _remembered(name: str, packed: bytes) -> Value:
    return call(name, *marshal.loads(packed))


def _replaced(function: Replacement, *values: Any) -> Any:
    if function.of_values and _PLAIN.issuperset(map(type, values)):
        return to_engine(function.once(values))
    return to_engine(function(*map(from_engine, values)))


def _one(value: Any) -> Any:
    if isinstance(value, list):
        raise Uncalculable("OFFSET is not calculated for an array of offsets")
    return value


def _except(skip_errors: float, *pairs: Any) -> Grid:
    """One column of the cells of some ranges, each followed by the offsets to leave out."""
    kept = []
    for values, offsets in zip(pairs[::2], pairs[1::2], strict=True):
        skipped = set(as_grid(offsets)[0])
        cells = enumerate(cell for row in as_grid(values) for cell in row)
        kept += [
            [x] for i, x in cells if i not in skipped and not (skip_errors and type(x) is dict)
        ]
    return [*kept, [None], [None]]  # never so small that it would pass for a lone value

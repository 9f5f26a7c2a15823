"""Telling an empty cell from a zero.

Calc passes a lone empty cell to an add-in as 0, and does not say which cell is calling. An empty
friction angle or water depth would then give a plausible wrong number. So when a 0 arrives, we
find the calling formula in the document and look at what it refers to.
"""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from .contents import Cell
from .snapshot import Sites, Snapshot

_CIRCULAR = 522
_MOST_PROBES = 500
_LONGEST_PAUSE = 0.1  # seconds; no one edits a cell faster


class Callers:
    def __init__(self) -> None:
        self.document: Any = None
        self.snapshot: Snapshot | None = None
        self.patience = self.expiry = 0.0
        self.probes: list[tuple[Cell, set[Cell]]] = []
        """Each cell that we are asking, with the others of which one is waiting for the answer."""

    def empty_arguments(
        self, document: Any, name: str, values: Sequence[Any]
    ) -> set[frozenset[int]]:
        """The positions of the zeros that are empty cells: several sets if we cannot tell."""
        zeros = frozenset(i for i, value in enumerate(values) if value == 0)
        if not zeros or not hasattr(document, "Sheets"):
            return {frozenset()}
        found = self._snapshot(document).possible_sites(name, values)
        if len({sites.empty & zeros for sites in found}) > 1:
            found = self._narrow(document, found) or found
        return {sites.empty & zeros for sites in found} or {frozenset()}

    def _narrow(self, document: Any, found: list[Sites]) -> list[Sites]:
        """Those of the sites that may be the one which Calc is calculating now.

        Asked for its error, such a cell reports a circular reference. Any other cell calculates
        itself first, which is harmless unless it depends on one that is waiting for us.
        """
        if sum(len(sites.cells) for sites in found) > _MOST_PROBES or document.IsIterationEnabled:
            return found
        waiting = {cell for asked, others in self.probes for cell in others if cell != asked}
        cells = {cell for sites in found for cell in sites.cells} - waiting
        if len(cells) > 1:
            everyone = cells | waiting
            free = [cell for cell in cells if not _depends(document, cell, everyone - {cell})]
            running = {cell for cell in free if self._is_running(document, cell, cells)}
            cells = running or cells.difference(free)
        return [sites for sites in found if not cells.isdisjoint(sites.cells)]

    def _is_running(self, document: Any, cell: Cell, others: set[Cell]) -> bool:
        self.probes.append((cell, others))
        try:
            return _cell(document, cell).getError() == _CIRCULAR
        finally:
            self.probes.pop()

    def _snapshot(self, document: Any) -> Snapshot:
        """One snapshot serves a whole recalculation, which an edit or a pause ends."""
        if self.snapshot is None or document != self.document:
            start = time.perf_counter()
            self.modified()
            self.document, self.snapshot = document, Snapshot(document)
            self.patience = min(time.perf_counter() - start, _LONGEST_PAUSE)
            document.addModifyListener(self)
            document.UndoManager.addUndoManagerListener(self)
        return self.snapshot

    @contextmanager
    def during_call(self) -> Iterator[None]:
        """Not every edit is announced before Calc calculates it, but a person's follows a pause."""
        if time.perf_counter() > self.expiry and not self.probes:
            self.modified()
        try:
            yield
        finally:
            self.expiry = time.perf_counter() + self.patience

    def modified(self, event: Any = None) -> None:
        if self.document is not None:
            self.document.removeModifyListener(self)
            self.document.UndoManager.removeUndoManagerListener(self)
        self.disposing()

    # An edit is recorded for undoing before it is announced, and Calc may calculate in between.
    undoActionAdded = actionUndone = actionRedone = allActionsCleared = modified
    redoActionsCleared = resetAll = enteredContext = enteredHiddenContext = modified
    leftContext = leftHiddenContext = cancelledContext = modified

    def disposing(self, event: Any = None) -> None:
        self.document = self.snapshot = None


def _cell(document: Any, cell: Cell) -> Any:
    return document.Sheets.getCellByPosition(cell.column, cell.row, cell.sheet)


def _depends(document: Any, cell: Cell, others: set[Cell]) -> bool:
    return any(
        block.Sheet == other.sheet
        and block.StartRow <= other.row <= block.EndRow
        and block.StartColumn <= other.column <= block.EndColumn
        for block in _cell(document, cell).queryPrecedents(True).RangeAddresses
        for other in others
    )

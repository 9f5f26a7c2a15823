"""Drives a running LibreOffice for the tests, in a Python that has `uno`.

Each line of input is JSON, `[method, arguments...]` of `Calc`, and is answered by one line.
"""

import json
import sys
import time
import traceback
from pathlib import Path

FORMULA_CELLS = 16


class Calc:
    def __init__(self, pipe):
        import uno

        self.uno = uno
        local = uno.getComponentContext()
        resolver = self.service(local, "bridge.UnoUrlResolver")
        for _ in range(1200):
            try:
                self.context = resolver.resolve(
                    f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext"
                )
                break
            except uno.getClass("com.sun.star.connection.NoConnectException"):
                time.sleep(0.1)
        self.desktop = self.service(self.context, "frame.Desktop")
        self.document = None

    def service(self, context, name):
        return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", context)

    def options(self, **values):
        option = "com.sun.star.beans.PropertyValue"
        return [self.uno.createUnoStruct(option, Name=k, Value=v) for k, v in values.items()]

    def cells(self, address):
        sheet, _, cells = address.rpartition("!")
        return self.document.Sheets[sheet or 0].getCellRangeByName(cells)

    def open(self, path=None):
        if self.document:
            self.document.close(True)
        url = Path(path).as_uri() if path else "private:factory/scalc"
        options = self.options(Hidden=True, AsTemplate=True)  # leaves no lock file beside it
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, options)

    def save(self, path):
        self.document.storeToURL(
            Path(path).as_uri(), self.options(FilterName="Calc MS Excel 2007 XML")
        )

    def recalculate(self):
        self.document.calculateAll()

    def add_sheet(self, name):
        self.document.Sheets.insertNewByName(name, len(self.document.Sheets))

    def define(self, name, reference):
        self.document.NamedRanges.addNewByName(name, reference, self.cells("A1").CellAddress, 0)

    def type(self, entries):
        """Enter each text as a user does; over a range, as an array formula."""
        for address, text in entries.items():
            if ":" in address:
                self.cells(address).setArrayFormula(text)
            else:
                self.cells(address).FormulaLocal = str(text)

    def put(self, first_row, rows):
        for r, row in enumerate(rows, first_row - 1):
            for c, value in enumerate(row):
                if value is not None:
                    cell = self.document.Sheets[0].getCellByPosition(c, r)
                    cell.setString(value) if isinstance(value, str) else cell.setValue(float(value))

    def edit_and_read(self, edits, address):
        """The value after each edit, with no pause between them."""
        return [self.type(entries) or self.read(address)[0][0] for entries in edits]

    def read(self, address):
        return self.values(self.cells(address))

    def values(self, block):
        """Rows of numbers and texts, where an error is its text."""
        return [
            [block.getCellByPosition(c, r).String if x is None else x for c, x in enumerate(row)]
            for r, row in enumerate(block.getDataArray())
        ]

    def results(self):
        """The sheet, row, column and value of every cell that a formula fills."""
        return [
            [sheet.Name, r, c, value]
            for sheet in self.document.Sheets
            for block in sheet.queryContentCells(FORMULA_CELLS)
            for r, row in enumerate(self.values(block), block.RangeAddress.StartRow + 1)
            for c, value in enumerate(row, block.RangeAddress.StartColumn + 1)
        ]

    def wizard(self):
        """The help of each function, and the name and help of its arguments."""
        listed = self.service(self.context, "sheet.FunctionDescriptions")
        functions = ({p.Name: p.Value for p in properties} for properties in listed)
        return [
            [f["Name"], f["Description"], [[a.Name, a.Description] for a in f["Arguments"] or ()]]
            for f in functions
            if f["Description"].endswith("(fondxl)")
        ]

    def quit(self):
        if self.document:
            self.document.close(True)
        self.desktop.terminate()


if __name__ == "__main__":
    calc = Calc(sys.argv[1])
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        try:
            reply = {"value": getattr(calc, method)(*arguments)}
        except Exception:
            reply = {"failure": traceback.format_exc()}
        print(json.dumps(reply), flush=True)

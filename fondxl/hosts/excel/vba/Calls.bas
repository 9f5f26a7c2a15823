' Carries a call to Python and its result back. bridge.py is the other end.
Option Explicit
Option Private Module

' The first of callParts is the function's name; the others are its arguments.
Public Function CallFondxl(ByVal callParts As Variant) As Variant
    Dim pythonServer As Object
    Dim partIndex As Long

    On Error GoTo Failed
    Set pythonServer = RunningServer()
    If pythonServer Is Nothing Then
        CallFondxl = CVErr(xlErrName)
        If callParts(0) = "FONDXL_WHY" Then CallFondxl = StartFailure & " Run: fondxl doctor"
        Exit Function
    End If

    Dim plainParts() As Variant
    ReDim plainParts(0 To UBound(callParts))
    For partIndex = 0 To UBound(callParts)
        If Not IsMissing(callParts(partIndex)) Then
            plainParts(partIndex) = PlainValue(callParts(partIndex))
        End If
    Next partIndex
    ' No workbook is passed, so xlwings cannot load code or settings from one.
    CallFondxl = Unpacked(pythonServer.CallUDF("fondxl.hosts.excel.bridge", "evaluate", plainParts))
    Exit Function
Failed:
    CallFondxl = CVErr(xlErrValue)
    If callParts(0) = "FONDXL_WHY" Then CallFondxl = Right$(Err.Description, 255)
End Function

Private Function PlainValue(ByRef givenValue As Variant) As Variant
    If IsObject(givenValue) Then
        If givenValue.Areas.Count > 1 Then
            PlainValue = CVErr(xlErrValue) ' Value2 would drop all areas but the first
        Else
            PlainValue = givenValue.Value2 ' Value would round a currency to four decimals
        End If
    Else
        PlainValue = givenValue
    End If
End Function

' A reply is a height, a width, then the cells row by row.
Private Function Unpacked(ByVal replyItems As Variant) As Variant
    Dim rowIndex As Long, columnIndex As Long, itemIndex As Long
    Dim resultCells() As Variant

    If UBound(replyItems) = 2 Then
        Unpacked = CellValue(replyItems(2))
        Exit Function
    End If
    ReDim resultCells(1 To replyItems(0), 1 To replyItems(1))
    itemIndex = 2
    For rowIndex = 1 To replyItems(0)
        For columnIndex = 1 To replyItems(1)
            resultCells(rowIndex, columnIndex) = CellValue(replyItems(itemIndex))
            itemIndex = itemIndex + 1
        Next columnIndex
    Next rowIndex
    Unpacked = resultCells
End Function

Private Function CellValue(ByVal replyItem As Variant) As Variant
    If VarType(replyItem) = vbLong Then
        CellValue = CVErr(replyItem)
    Else
        CellValue = replyItem
    End If
End Function

' Gives the function wizard its categories and help.
Option Explicit

Private WithEvents excelEvents As Application

Private Sub Workbook_Open()
    Set excelEvents = Application
    DescribeAll
End Sub

Private Sub excelEvents_WorkbookActivate(ByVal Wb As Workbook)
    DescribeAll
End Sub

' Excel refuses while no workbook is visible, as at start-up: the next one to appear tries again.
Private Sub DescribeAll()
    On Error GoTo Finished
@{descriptions}
    Set excelEvents = Nothing
Finished:
    ThisWorkbook.Saved = True
End Sub

' Starts Python through the DLL of xlwings. What is run was fixed when the add-in was built.
Option Explicit
Option Private Module

#If Win64 Then
    Private Const DllName As String = "@{dll64}"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "@{dll64}" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#Else
    Private Const DllName As String = "@{dll32}"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "@{dll32}" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#End If
Private Declare PtrSafe Function LoadLibraryA Lib "kernel32" (ByVal libraryPath As String) As LongPtr

' A sheet of a thousand formulas must not wait for a thousand failed starts.
Private Const SecondsBeforeRetry As Long = 30

Public StartFailure As String
Private failedAt As Date
Private dllIsLoaded As Boolean

Private Function DllPath() As String
    DllPath = @{dll_folder} & "\" & DllName
End Function

Private Function ServerCommand() As String
    ServerCommand = @{command}
End Function

' Nothing if Python cannot be started. The DLL restarts a server that has died.
Public Function RunningServer() As Object
    Dim serverOrReason As Variant

    If StartFailure <> "" Then
        If Abs(DateDiff("s", failedAt, Now)) < SecondsBeforeRetry Then Exit Function
    End If
    If Not dllIsLoaded Then dllIsLoaded = (LoadLibraryA(DllPath()) <> 0)

    If Not dllIsLoaded Then
        StartFailure = "Could not load " & DllPath() & "."
    ElseIf XLPyDLLActivateAuto(serverOrReason, ServerCommand(), 1) <> 0 Then
        StartFailure = "Python did not start: " & serverOrReason
    Else
        StartFailure = ""
        Set RunningServer = serverOrReason
    End If
    If StartFailure <> "" Then failedAt = Now
End Function

"""What runs inside LibreOffice.

Its Python is not the user's, and may be as old as 3.9: these modules import only the standard
library and each other. `component.py.txt` joins them to UNO.
"""

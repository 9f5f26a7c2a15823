"""The declarations of the cell functions, one module for each topic. All are loaded."""

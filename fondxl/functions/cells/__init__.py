"""Reading what cells hold: lone values, tables, cases and profiles."""

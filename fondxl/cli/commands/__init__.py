"""One module for each command. All are loaded, so each defers its heavy imports to its call."""

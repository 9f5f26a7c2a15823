"""The ground: its properties, its water and its soundings."""

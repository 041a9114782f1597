"""Versions of one model: what was renamed between them, and moving a process among them."""

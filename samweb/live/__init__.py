"""Telling open editors what happens to their process, and who else is there."""

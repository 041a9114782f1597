"""Composing the steps of a process, as jobs."""

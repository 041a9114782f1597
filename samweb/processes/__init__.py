"""Saved BPMN processes and their revisions."""

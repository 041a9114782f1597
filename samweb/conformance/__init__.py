"""Checking processes against their models."""

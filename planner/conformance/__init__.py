"""Checking a drawn process against a model."""

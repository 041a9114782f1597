"""Exploring models, and seeing what a new version breaks."""

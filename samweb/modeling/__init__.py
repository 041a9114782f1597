"""Importing and exploring models, and seeing what a new version breaks."""

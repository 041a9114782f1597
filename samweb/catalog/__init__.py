"""The imported SAM models, as immutable versions."""

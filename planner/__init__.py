"""Plans business processes from SAM models."""

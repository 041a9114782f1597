"""The pages under /models/."""

"""The samweb Django project."""

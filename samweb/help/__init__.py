"""The manual in docs/, served as the application's Help."""

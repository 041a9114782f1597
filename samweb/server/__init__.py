"""Running the application: its processes, its health, its upkeep and its backups."""

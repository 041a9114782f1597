"""The routes for processes, their editing and their history."""

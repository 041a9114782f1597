"""Requests for plans and goal menus, as jobs that a worker runs."""

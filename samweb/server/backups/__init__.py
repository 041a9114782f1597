"""A backup is a ZIP file that holds every table, and fits SQLite and PostgreSQL alike.

It names the migrations that shaped its tables, so a later release can restore it too.
"""

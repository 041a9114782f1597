"""Django's PostgreSQL backend, made fit for failovers and connection poolers."""

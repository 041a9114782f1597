"""A web process's connections to PostgreSQL."""

from django.conf import settings

MOST_CONNECTIONS = 16


def pool_connections() -> None:
    """Each request has a thread of its own, and a rush would exceed PostgreSQL's connections.

    Workers go without a pool, since its threads do not survive a fork.
    """
    database = settings.DATABASES["default"]
    if database["ENGINE"].endswith("postgresql"):
        pool = {"min_size": 1, "max_size": MOST_CONNECTIONS, "timeout": 8, "reconnect_timeout": 2}
        database["OPTIONS"]["pool"] = pool
        database["CONN_HEALTH_CHECKS"] = True

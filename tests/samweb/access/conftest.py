import pytest
from django.db import transaction

from tests.samweb.access.world import World


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    """Made once. Each test's own transaction nests in this one."""
    with django_db_blocker.unblock(), transaction.atomic():
        yield World()
        transaction.set_rollback(True)

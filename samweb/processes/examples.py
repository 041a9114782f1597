"""Every account gets its own copy of each example process."""

from typing import Any

from samweb.accounts.models import User
from samweb.catalog.models import ModelVersion
from samweb.processes.documents import Document
from samweb.processes.models import Example
from samweb.processes.saving import create_process


def add_example(name: str, model: ModelVersion, document: Document) -> None:
    Example.objects.create(name=name, model=model, xml=document.xml)
    for user in User.objects.all():
        create_process(user, name, model, document)


def welcome(instance: User, created: bool, raw: bool, **_: Any) -> None:
    """Receives `post_save`, since commands and the admin site both make accounts."""
    if created and not raw:
        for example in Example.objects.exclude(model=None):
            create_process(instance, example.name, example.model, Document(example.xml))

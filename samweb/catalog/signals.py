"""What other apps can listen for. Each is sent inside the transaction, with the model locked."""

from django.dispatch import Signal

# With `version` and `user`, who may be None.
version_published = Signal()

# With `family` and `renames`, which lead from the version that was the newest to the one that is.
newest_changed = Signal()

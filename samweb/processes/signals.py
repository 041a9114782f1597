"""What other apps can listen for. Each is sent inside the transaction, with the process locked."""

from django.dispatch import Signal

# With `process` and `revision`, for every revision after the first.
revision_saved = Signal()

# With `process`, `user` and `before`, which holds the earlier value of each changed field.
details_changed = Signal()

"""The `samweb` command."""

import os
import sys
from importlib import import_module

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line

SETTINGS = "samweb.settings"


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = SETTINGS
    try:
        # Left to itself, Django hides bad settings behind "Unknown command".
        settings = import_module(SETTINGS)
    except ImproperlyConfigured as error:
        sys.exit(f"samweb: {error}")
    # A migration or a backup may rightly take long. Web servers and workers read the limit anew.
    settings.DATABASES["default"]["SILENCE_SECONDS"] = None
    execute_from_command_line()

"""The browser that tests and benchmarks drive."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

# The headless shell opens a page with a fifth of the full browser's work.
COMMANDS = ("chromium-headless-shell", "chromium", "chromium-browser")


@contextmanager
def chromium():
    """The one in `SAMWEB_TEST_BROWSER`, else the one on the PATH, else Playwright's own."""
    on_the_path = next(filter(None, map(shutil.which, COMMANDS)), None)
    path = os.environ.get("SAMWEB_TEST_BROWSER") or on_the_path
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        try:
            yield browser
        finally:
            browser.close()

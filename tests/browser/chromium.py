"""The browser that tests and benchmarks drive."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright


@contextmanager
def chromium():
    """The one in `SAMWEB_TEST_BROWSER`, else the one on the PATH, else Playwright's own."""
    path = (
        os.environ.get("SAMWEB_TEST_BROWSER")
        or shutil.which("chromium")
        or shutil.which("chromium-browser")
    )
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        try:
            yield browser
        finally:
            browser.close()

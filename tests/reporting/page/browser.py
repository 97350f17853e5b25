"""The installed Chromium, driven by Playwright."""

import shutil
from contextlib import contextmanager

import pytest

PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


@contextmanager
def new_tab(**options):
    program = next(filter(None, map(shutil.which, PROGRAMS)), None)
    if program is None:
        pytest.skip("no browser for the page: apt-get install chromium-headless-shell")
    api = pytest.importorskip("playwright.sync_api", reason="no playwright to drive the browser")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program, ignore_default_args=["--hide-scrollbars"]
        )
        yield browser.new_page(offline=True, **options)
        browser.close()

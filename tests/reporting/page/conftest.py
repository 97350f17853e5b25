import shutil

import pytest

import rassp
from tests.reporting.page.reader import Reader

BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


# Not for the session: Playwright keeps an event loop running, which other tests must not meet.
@pytest.fixture(scope="module")
def tab():
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        pytest.skip("no browser for the page: apt-get install chromium-headless-shell")
    api = pytest.importorskip("playwright.sync_api", reason="no playwright to drive the browser")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        # A zone and a language that the page must not heed.
        yield browser.new_page(timezone_id="Asia/Kathmandu", locale="de-DE", offline=True)
        browser.close()


@pytest.fixture
def opened(tab, tmp_path):
    """Opens a file, or a value's page. An error or a request fails the test."""
    faults, files = [], []
    listeners = {
        "console": lambda message: faults.append(message.text),
        "pageerror": lambda error: faults.append(error.stack),
        "request": lambda request: request.url in files or faults.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def open_page(value=None, width=1300, path=None):
        if path is None:
            rassp.save(value, path := tmp_path / f"{len(files)}.html")
        files.append(path.as_uri())
        tab.set_viewport_size({"width": width, "height": 900})
        tab.goto(path.as_uri())
        return Reader(tab)

    yield open_page
    tab.evaluate("new Promise(requestAnimationFrame)")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not faults

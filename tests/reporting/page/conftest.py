import pytest

import rassp
from tests.reporting.page.browser import new_tab
from tests.reporting.page.reader import Reader


# Not for the session: Playwright keeps an event loop running, which other tests must not meet.
@pytest.fixture(scope="module")
def tab():
    # A zone and a language that the page must not heed.
    with new_tab(timezone_id="Asia/Kathmandu", locale="de-DE") as opened_tab:
        yield opened_tab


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

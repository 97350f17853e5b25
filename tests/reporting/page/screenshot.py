"""Remakes docs/page.png: `python -m tests.reporting.page.screenshot`."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from tests.command_line import run
from tests.reporting.page.browser import new_tab
from tests.reporting.page.reader import Reader
from tests.sample_plans import EXAMPLE

if __name__ == "__main__":
    with TemporaryDirectory() as folder, new_tab(viewport={"width": 1280, "height": 860}) as tab:
        page, layout = Path(folder, "plan.html"), EXAMPLE.parent / "layouts" / "crossing.toml"
        run("solve", EXAMPLE, "--layout", layout, "--criterion", "delay", "--out", page)
        tab.goto(page.as_uri())
        tab.add_style_tag(content="* { scrollbar-width: none }")
        Reader(tab).make_late("SKV699", 300)
        tab.evaluate("document.activeElement.blur(), scrollTo(0, 0)")
        panel = tab.locator("#explorer").bounding_box()
        clip = {"x": 0, "y": 0, "width": 1280, "height": panel["y"] + panel["height"] + 20}
        picture = Image.open(BytesIO(tab.screenshot(full_page=True, clip=clip)))
    small = picture.convert("RGB").quantize(
        128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE
    )
    small.save(EXAMPLE.parents[1] / "docs" / "page.png", optimize=True)

import os
import subprocess
import sys
import tomllib
from pathlib import Path


def test_zones_need_no_data_of_the_system():
    project = tomllib.loads((Path(__file__).parents[3] / "pyproject.toml").read_text("utf-8"))
    assert "tzdata" in project["project"]["dependencies"]
    code = """if True:
        import rassp
        flights = [{"sta": "2024-07-01T10:00Z", "wake": "M"}]
        print([rassp.read(flights, timezone=z).earliest.item(0) for z in ("UTC", "Europe/Zurich")])
    """
    environment = os.environ | {"PYTHONTZPATH": ""}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert output.strip() == "[36000, 43200]"

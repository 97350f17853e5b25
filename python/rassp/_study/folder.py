"""The folder that a study writes to, and the settings that all its runs share."""

import json
from collections.abc import Mapping
from pathlib import Path

from rassp._util.errors import InputError
from rassp._util.files import FilePath, as_path, write_text

START_AFRESH = "give another folder, or empty this one to start afresh"


def made_folder(path: FilePath) -> Path:
    folder = as_path(path)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot make the folder {folder} ({error.strerror}): choose another path"
        ) from error
    return folder


def claim(folder: Path, settings: Mapping[str, object]) -> None:
    """Note `settings` in `folder`, unless it holds runs that were made under others."""
    path = folder / "settings.json"
    if path.exists():
        earlier = _settings_in(path)
    elif any((folder / name).exists() for name in ("runs.csv", "sweeps.csv", "report.md")):
        raise InputError(f"{folder} holds results but no {path.name}: {START_AFRESH}")
    else:
        earlier = {}
    for name, value in settings.items():
        if earlier.get(name, value) != value:
            raise InputError(
                f"{folder} holds a study whose {name} is {earlier[name]}, not {value}: "
                f"repeat its settings to resume it, {START_AFRESH}"
            )
    write_text(path, json.dumps({**earlier, **settings}, indent=2) + "\n")


def _settings_in(path: Path) -> dict[str, object]:
    try:
        settings = json.loads(path.read_bytes())
    except (ValueError, RecursionError):
        settings = None
    if not isinstance(settings, dict) or "rassp version" not in settings:
        raise InputError(f"{path} does not hold a study's settings: {START_AFRESH}")
    return settings

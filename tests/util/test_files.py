import os
import stat

import pytest

from rassp import InputError
from rassp._util.files import check_writable, replacing, write_text


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_write_that_fails_leaves_the_old_file_and_no_draft(tmp_path, failure):
    path = tmp_path / "plan.csv"
    path.write_text("old")
    with pytest.raises((KeyboardInterrupt, InputError)), replacing(path) as file:
        file.write(b"half")
        raise failure
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.skipif(os.name != "posix", reason="needs links and file modes")
def test_a_link_and_the_mode_of_its_file_are_kept(tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.write_text("old")
    real.chmod(0o600)
    link.symlink_to(real)
    write_text(link, "new")
    assert link.is_symlink()
    assert (real.read_text(), stat.S_IMODE(real.stat().st_mode)) == ("new", 0o600)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("no/plan.csv", "folder does not exist"), (".", "is a folder"), ("x" * 999, "cannot write")],
)
def test_a_path_that_cannot_be_written_is_refused(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        check_writable(tmp_path / name)


def test_checking_a_path_leaves_nothing_behind(tmp_path):
    check_writable(tmp_path / "plan.csv")
    assert not list(tmp_path.iterdir())

import os
import stat

import pytest
from click.testing import CliRunner

from feedgen.cli.commands import main
from feedgen.files import replacing


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o400, 0o666], ids=oct)
def test_writing_over_a_file_keeps_its_permissions_and_owners(tmp_path, mode):
    path = tmp_path / "family.ics"
    path.touch()
    path.chmod(mode)
    if os.geteuid() == 0:
        os.chown(path, 1234, 5678)
    owners = path.stat().st_uid, path.stat().st_gid
    arguments = ["ics", "--year", "2027", "--events", "purnima", "-o", str(path)]
    assert CliRunner().invoke(main, arguments).exit_code == 0
    assert path.read_bytes().startswith(b"BEGIN:VCALENDAR")
    assert (mode_of(path), (path.stat().st_uid, path.stat().st_gid)) == (mode, owners)


def test_a_private_file_is_private_while_it_is_written(tmp_path):
    path = tmp_path / "family.ics"
    path.touch(mode=0o600)
    with replacing(path) as scratch:
        scratch.write_text("Amma")
        assert mode_of(scratch) == 0o600

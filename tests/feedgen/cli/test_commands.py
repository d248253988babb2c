import csv
import io
import json
import os
import pty
import re
import shlex
import subprocess
import sys

import pytest
from click.testing import CliRunner

from feedgen.periods.listing import PERIODS
from server.cli import main
from tests.ics import ics_events
from tests.processes import TITHICAL
from tests.samples import PLACES


def run(line, code=0):
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result


def test_days_as_csv_and_json_have_the_promised_columns():
    promised = """date sunrise sunset moonrise moonset rahu_starts rahu_ends tithi tithi_ends
        repeated_tithi skipped_tithi nakshatra nakshatra_ends yoga yoga_ends karana karana_ends masa
        adhika_masa saka vikram kali samvatsara solar_month solar_day solar_year"""
    line = "days --from 2026-03-19 --to 2026-03-20 --format"
    first, second = csv.DictReader(io.StringIO(run(f"{line} csv").stdout))
    assert set(promised.split()) <= first.keys() == json.loads(run(f"{line} json").stdout)[0].keys()
    assert (first["adhika_masa"], first["skipped_tithi"], second["skipped_tithi"]) == ("0", "1", "")


def test_events_come_as_csv_json_or_a_table():
    line = "events --year 2026 --events none --include diwali --place Pune"
    [row] = csv.DictReader(io.StringIO(run(f"{line} --format csv").stdout))
    assert (row["date"], "lakshmi-puja" in row["aliases"].split()) == ("2026-11-08", True)
    assert "Pune, Maharashtra, India" in run(line).stdout
    assert json.loads(run("events --year 2026 --events none --format json").stdout) == []


def test_a_day_can_be_shown_in_ghatikas_and_with_an_unequal_nakshatra():
    assert "Amavasya until 07:56" in run("day 2020-04-23").stdout
    shown = run("day 2020-04-23 --ghatikas --nakshatras garga").stdout
    # 05:47:30 to 07:55:50 is 128⅓ minutes: five ghatikas and 21 palas.
    assert "Amavasya until 5 gh 21 pa" in shown and "Nakshatra (Garga)" in shown


def test_family_dates_reach_a_file_with_no_server(tmp_path):
    (tmp_path / "family.csv").write_text("name,kind,masa,tithi\n=Amma,birthday,chaitra,purnima\n")
    run(f"ics --year 2026 --dates {tmp_path}/family.csv -o {tmp_path}/out.ics")
    [vevent] = ics_events((tmp_path / "out.ics").read_bytes(), "birthday")
    # Purnima ends at 07:41 on 2 April, under two muhurtas after sunrise.
    assert (vevent.summary.value, str(vevent.dtstart.value)) == ("=Amma: birthday", "2026-04-01")
    assert "2 Apr" in vevent.description.value.partition("sunrise:")[2]
    assert "'=Amma" in run(f"events --year 2026 --dates {tmp_path}/family.csv --format csv").stdout


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("ics --place Xqzzy", "unknown place"),
        ("ics --lat nan --lon 0", "lat must be"),
        ("ics --year 2201", "from 300 to 2200"),
        ("ics --from 2026-01-01", "both from and to"),
        ("ics --dates /no/such.csv", "such.csv"),
        ("ics --year 2026 -o /no/such/folder.ics", "folder.ics"),
        ("days --from 2026-02-01 --to 2026-01-01", "reversed"),
        ("day 2011-12-30 --place Apia", "left out"),
        ("convert --year 1885 --masa 9 --tithi 1", "kshaya"),
        ("places ,", "give a name"),
    ],
)
def test_bad_input_exits_2_with_its_cause_and_no_output(line, said):
    result = run(line, code=2)
    assert (said in result.stderr, result.stdout) == (True, "")


def test_a_failed_run_leaves_the_old_file(tmp_path):
    (tmp_path / "out.ics").write_text("old")
    run(f"ics --calendar nope -o {tmp_path}/out.ics", code=2)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("terminal", [True, False])
def test_a_long_range_shows_progress_only_at_a_terminal(terminal):
    reader, writer = pty.openpty() if terminal else os.pipe()
    command = [*TITHICAL, *shlex.split("days --from 2000-01-01 --to 2010-12-31 --format csv")]
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=writer, env=os.environ | {"TERM": "xterm"}
    )
    os.write(writer, b".")
    assert (b"Years" in os.read(reader, 1 << 16), done.stdout.count(b"\n")) == (terminal, 4019)
    os.close(reader)
    os.close(writer)


def test_there_is_no_lagna_table_within_the_polar_circles_and_the_day_says_so():
    flags = [f"--{name}={value}" for name, value in PLACES["Tromsø"].items()]
    assert "no lagna table" in CliRunner().invoke(main, ["day", "2026-03-20", *flags]).output


def test_the_commands_show_every_period():
    shown = CliRunner().invoke(main, ["day", "2026-01-04"]).output
    assert all(name in shown for name in ("Varjyam", "Moon sign", "\nHora\n", "\nLagna\n"))
    output = CliRunner().invoke(main, ["periods", "--year", "2026", "--format", "csv"]).output
    table = csv.DictReader(io.StringIO(output))
    assert table.fieldnames == ["date", "id", "name", "starts", "ends"]
    assert {row["id"] for row in table} == set(PERIODS)


def test_a_day_waits_for_no_other_commands_libraries():
    script = (
        "import sys; from server.cli import main;"
        " main(['day', '2026-11-08', '--place', 'Chennai'], standalone_mode=False);"
        " print(*sys.modules, file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "Diwali" in done.stdout
    others = {"flask", "sqlalchemy", "icalendar", "rich", "rapidfuzz", "defusedxml"}
    others |= {"feedgen.family.importing", "feedgen.convert.request"}
    assert others.isdisjoint(done.stderr.split())


def test_the_help_lists_every_command_and_a_slip_is_offered_the_nearest():
    listed = run("--help").stdout.partition("Commands:")[2]
    commands = "backup convert day days events ics periods places restore serve"
    assert re.findall(r"^  (\w+)", listed, re.MULTILINE) == commands.split()
    done = subprocess.run([*TITHICAL, "plases"], capture_output=True, text=True)
    assert (done.returncode, "Did you mean 'places'?" in done.stderr) == (2, True)

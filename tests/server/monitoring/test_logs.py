import json
import logging
from unittest import mock

from feedgen.feed import Feed
from server.monitoring.logs import JsonFormatter
from tests.server.subscribing import FEED


def logged(caplog):
    errors = [record for record in caplog.records if record.levelno >= logging.ERROR]
    return [json.loads(JsonFormatter().format(record)) for record in errors]


def test_a_failure_is_logged_by_its_kind_and_line_and_not_by_what_it_quotes(client, caplog):
    def fail(feed, *_):
        return int(feed.options.place.name)

    with mock.patch.object(Feed, "assembled", fail):
        assert client.get(FEED + "&lat=1&lon=2&name=Secret").status_code == 500
    [entry] = logged(caplog)
    assert entry["error"].endswith("ValueError") and ", in fail" in entry["error"]
    assert "Secret" not in str(entry)


def test_a_failure_of_the_error_page_does_not_log_the_path(client, caplog):
    with mock.patch("server.web.failures.render_template", side_effect=[KeyError, "Sorry"]):
        assert client.get("/edit/Secret").status_code == 500
    assert logged(caplog) and "Secret" not in str(logged(caplog))

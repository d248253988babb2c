import json

from feedgen.options import parse
from server.store import document, editions


def test_a_subscription_keeps_its_periods_and_one_stored_without_them_opens():
    feed = editions.first_edition(parse({"periods": "hora", "events": "all,gulika"}), [])
    stored = json.loads(document.encode(feed))
    assert document.decode(json.dumps(stored), 0) == feed
    del stored["options"]["periods"]
    assert "rahu-kalam" in document.decode(json.dumps(stored), 0).options.period_ids()

"""The metrics and the log of a real gunicorn on loopback."""

import json
import re
import socket
from concurrent.futures import ThreadPoolExecutor

from tests.http_client import call
from tests.processes import Node
from tests.server.over_http import create


def test_metrics_cover_all_workers_and_logs_are_json_without_tokens(tmp_path):
    with Node(tmp_path / "node") as node:
        made = create(node, "Amma")[1]
        with ThreadPoolExecutor(8) as pool:
            bodies = set(pool.map(lambda _: call(node.port, made["feed_url"]).body, range(40)))
        with socket.create_connection(("127.0.0.1", node.port)) as malformed:
            malformed.sendall(f"GET {made['edit_url']} NOT HTTP\r\n\r\n".encode())
            assert b"400" in malformed.recv(100)
        metrics = call(node.port, "/metrics").body.decode()
    assert len(bodies) == 1
    assert 'tithical_request_seconds_count{route="/s/<token>.ics",status="200"} 40.0' in metrics
    assert "tithical_computed_total 1.0" in metrics
    log = node.log.read_text()
    assert all(json.loads(line)["time"] for line in log.splitlines())
    tokens = (re.search(r"[\w-]{24,}", made[url])[0] for url in ("feed_url", "edit_url"))
    assert not any(token in log + metrics for token in tokens)


def test_no_request_however_malformed_is_quoted_in_the_log(tmp_path):
    head = "POST /api/v1/subscriptions?place=Secret HTTP/1.1\r\nHost: x\r\n"
    requests = [
        "GET /feed.ics?place=Secret NOT HTTP\r\n\r\n",
        "GET /feed.ics?place=Secret\r\n\r\n",
        "Secret / HTTP/1.1\r\n\r\n",
        "GET http://[Secret/ HTTP/1.1\r\n\r\n",
        "GET /Secret HTTP/1.1\r\nHost: x\r\nSCRIPT_NAME: /other\r\n\r\n",
        "GET /Secret HTTP/1.1\r\nHost: Secret..\xff\r\n\r\n",
        head + "Secret name: 1\r\n\r\n",
        head + "Transfer-Encoding: Secret\r\n\r\n",
        head + "Transfer-Encoding: chunked\r\n\r\nSecret\r\n\r\n",
    ]
    with Node(tmp_path / "node", workers=1) as node:
        for request in requests:
            with socket.create_connection(("127.0.0.1", node.port), 30) as connection:
                connection.sendall(request.encode("latin-1"))
                assert re.match(rb"HTTP/1.1 [45]", connection.recv(100)), request
    lines = [json.loads(line) for line in node.log.read_text().splitlines()]
    assert [line["status"] for line in lines if line.get("method") == "POST"] == [400]
    said = json.dumps([line for line in lines if not line["message"].startswith("Listening")])
    assert "refused a malformed request: InvalidRequestLine" in said
    assert "secret" not in said.lower() and "127.0.0.1" not in said

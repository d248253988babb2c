"""Subscriptions made and changed on a server that is a real process."""

import json
from urllib.parse import urlsplit

from tests.http_client import call
from tests.processes import NO_LIMITS
from tests.server.subscribing import SMALL


def environment(backends):
    return NO_LIMITS | {f"TITHICAL_{name.upper()}": value for name, value in backends.items()}


def named(name, copies=1):
    dates = [{"name": name, "kind": "birthday", "masa": 1, "tithi": 9}] * copies
    return json.dumps({"options": SMALL, "dates": dates}).encode()


def create(node, name, copies=1):
    reply = call(node.port, "/api/v1/subscriptions", method="POST", body=named(name, copies))
    made = json.loads(reply.body)
    return reply.status, {k: urlsplit(v).path if k.endswith("_url") else v for k, v in made.items()}


def rename(node, made, name):
    read = call(node.port, made["api_url"])
    if read.status != 200:
        return read.status
    seen = {"If-Match": read.headers["ETag"]}
    return call(node.port, made["api_url"], seen, "PUT", named(name)).status


def name_of(node, made):
    return json.loads(call(node.port, made["api_url"]).body)["dates"][0]["name"]

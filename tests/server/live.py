"""Talking to servers that are real processes, and the shipped proxy in front of them."""

import json
import os
import subprocess
from urllib.parse import urlsplit

import yaml

from tests.http_client import call
from tests.processes import NO_LIMITS, Process, free_port
from tests.server.helpers import SMALL
from tests.support import ROOT


class Proxy(Process):
    """Caddy with the Caddyfile of compose.yaml, moved to loopback and plain HTTP."""

    def __init__(self, folder, a, b):
        port, self.file = free_port(), folder / "Caddyfile"
        text = yaml.safe_load((ROOT / "compose.yaml").read_text())["configs"]["caddyfile"][
            "content"
        ]
        for shipped, here in (
            ("{\n", "{\n  admin off\n  auto_https off\n"),
            ("${DOMAIN:-localhost} {", f"http://127.0.0.1:{port} {{\n  bind 127.0.0.1"),
            ("node-a:8000", f"127.0.0.1:{a.port}"),
            ("node-b:8000", f"127.0.0.1:{b.port}"),
        ):
            assert shipped in text
            text = text.replace(shipped, here, 1)
        self.file.write_text(text)
        homes = dict.fromkeys(("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(folder))
        self._env = homes | {"PATH": os.environ["PATH"]}
        command = ["caddy", "run", "--config", str(self.file)]
        super().__init__(command, port, folder / "proxy.log", env=self._env)

    def as_json(self):
        command = ["caddy", "adapt", "--config", self.file]
        return subprocess.run(
            command, env=self._env, check=True, capture_output=True, text=True
        ).stdout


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

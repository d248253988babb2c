"""The shipped proxy, in front of two nodes."""

import os
import subprocess

import yaml

from tests.paths import ROOT
from tests.processes import Process, free_port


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

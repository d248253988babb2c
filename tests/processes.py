"""Real servers on loopback, for the benchmarks and the tests. Each stops when its block ends."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from feedgen.places import index

TITHICAL = [sys.executable, "-c", "from server.cli import main; main()"]
NO_LIMITS = {"TITHICAL_WRITE_LIMIT": "1000000/second", "TITHICAL_COMPUTE_LIMIT": "1000000/second"}


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


class Process:
    """A program that listens on a port, in a process group of its own."""

    stop_signal = signal.SIGTERM

    def __init__(self, command: Sequence[str], port: int, log: Path, **popen: Any) -> None:
        self.port, self.log = port, log
        self._command, self._popen = command, popen
        self.process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self._command, stdout=log, stderr=log, start_new_session=True, **self._popen
            )
        deadline = time.monotonic() + 60
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError):
                if self.is_ready():
                    return
            time.sleep(0.05)
        self.kill()
        raise RuntimeError(f"{self._command[0]} did not start: {self.log.read_text()[-2000:]}")

    def is_ready(self) -> bool:
        socket.create_connection(("127.0.0.1", self.port), 1).close()
        return True

    def stop(self) -> None:
        if self.process and self.process.poll() is None:
            self.process.send_signal(self.stop_signal)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(30)
        self.kill()

    def kill(self) -> None:
        if self.process:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
            self.process = None

    def children(self) -> list[int]:
        assert self.process
        pid = self.process.pid
        return [int(one) for one in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()


class Node(Process):
    def __init__(
        self,
        folder: Path,
        settings: Mapping[str, str] = NO_LIMITS,
        workers: int = 2,
        program: Sequence[str] = (*TITHICAL, "serve"),
    ) -> None:
        port = free_port()
        command = [*program, "--port", str(port), "--workers", str(workers)]
        env = {name: value for name, value in os.environ.items() if not name.startswith("TITHICAL")}
        env |= {"TITHICAL_DATA_DIR": str(folder), "TITHICAL_INDEX_DIR": str(index.ensure().parent)}
        env |= settings
        super().__init__(command, port, folder.with_suffix(".log"), env=env)
        self.url = f"http://127.0.0.1:{port}"

    def is_ready(self) -> bool:
        with socket.create_connection(("127.0.0.1", self.port), 10) as connection:
            connection.sendall(b"GET /robots.txt HTTP/1.0\r\n\r\n")
            return bool(connection.recv(1))


class Redis(Process):
    def __init__(self, folder: Path) -> None:
        port = free_port()
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--dir", str(folder)]
        super().__init__([*command, "--save", "3600", "1"], port, folder / "redis.log")
        self.url = f"redis://127.0.0.1:{port}"


def _is_running(pid: int) -> bool:
    try:
        return "(zombie)" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def postgres_programs() -> Path | None:
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
    return next((Path(program).resolve().parent for program in reversed(found) if program), None)


class Postgres(Process):
    """A new cluster in a folder of its own. PostgreSQL refuses to run as root."""

    stop_signal = signal.SIGINT

    def __init__(self, *, durable: bool = True) -> None:
        programs, port = postgres_programs(), free_port()
        if programs is None:
            raise RuntimeError("PostgreSQL is not installed")
        self._programs, self._folder = programs, Path(tempfile.mkdtemp(prefix="tithical-pg-"))
        user: dict[str, Any] = {"cwd": self._folder}
        if os.geteuid() == 0:
            shutil.chown(self._folder, "postgres")
            user["user"] = "postgres"
        data = str(self._folder / "data")
        create = [str(programs / "initdb"), "-D", data, "-U", "tithical", "-A", "trust"]
        create += ["-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run(create, check=True, capture_output=True, **user)
        command = [str(programs / "postgres"), "-D", data, "-p", str(port), "-h", "127.0.0.1"]
        command += ["-k", "", "-c", f"fsync={'on' if durable else 'off'}"]
        super().__init__(command, port, self._folder / "log", **user)
        self._address = ["-h", "127.0.0.1", "-p", str(port), "-U", "tithical"]
        self._databases = 0

    def is_ready(self) -> bool:
        return not subprocess.run([self._programs / "pg_isready", "-q", *self._address]).returncode

    def _signal_all(self, number: signal.Signals) -> list[int]:
        """Each of its processes has a group of its own. It is stopped first, to make no more."""
        assert self.process
        self.process.send_signal(signal.SIGSTOP)
        family = [*self.children(), self.process.pid]
        for pid in family:
            with suppress(ProcessLookupError):
                os.kill(pid, number)
        return family

    @contextmanager
    def frozen(self) -> Iterator[None]:
        """Its connections stay open, and nothing answers on them."""
        self._signal_all(signal.SIGSTOP)
        try:
            yield
        finally:
            self._signal_all(signal.SIGCONT)

    def crash(self) -> None:
        family = self._signal_all(signal.SIGKILL)
        self.kill()
        deadline = time.monotonic() + 30
        while any(map(_is_running, family)) and time.monotonic() < deadline:
            time.sleep(0.01)  # it will not start again while any of them holds its memory

    def new_database(self) -> str:
        self._databases += 1
        name = f"db{self._databases}"
        subprocess.run([self._programs / "createdb", *self._address, name], check=True)
        return f"postgresql://tithical@127.0.0.1:{self.port}/{name}"

    def __exit__(self, *_: object) -> None:
        self.stop_signal = signal.SIGQUIT  # no checkpoint: its files are about to go
        self.stop()
        shutil.rmtree(self._folder)

import shutil
from contextlib import ExitStack, closing
from datetime import UTC, datetime

import pytest
import redis
from jinja2 import FileSystemBytecodeCache

from server.app import create_app
from server.settings import Settings
from server.store.database import Database, url_of
from tests.prerequisites import require
from tests.processes import Postgres, Redis, postgres_programs


@pytest.fixture(scope="session")
def postgres():
    """No test kills this one; the cluster has its own."""
    require(postgres_programs(), "PostgreSQL")
    with Postgres(durable=False) as server:
        yield server


@pytest.fixture(scope="session")
def redis_server(tmp_path_factory):
    require(shutil.which("redis-server"), "Redis")
    with Redis(tmp_path_factory.mktemp("redis")) as server:
        yield server


@pytest.fixture
def redis_url(redis_server):
    with redis.Redis.from_url(redis_server.url) as client:
        client.flushall()
    return redis_server.url


@pytest.fixture(params=["sqlite and disk", "postgresql and redis"])
def backends(request):
    """Settings for the defaults, then for the real services."""
    if request.param == "sqlite and disk":
        return {}
    return {
        "database_url": request.getfixturevalue("postgres").new_database(),
        "redis_url": request.getfixturevalue("redis_url"),
    }


@pytest.fixture
def database(backends, tmp_path):
    with closing(Database(url_of(Settings(tmp_path, **backends)))) as opened:
        yield opened


class Clock:
    now = datetime(2026, 12, 20, 12, tzinfo=UTC)


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    return FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))


@pytest.fixture
def worker(tmp_path, clock, compiled_templates):
    """Makes a test client. Each is a worker of its own over the same data folder."""
    with ExitStack() as workers:

        def make(**settings):
            app = create_app(Settings(**{"data_dir": tmp_path} | settings), lambda: clock.now)
            app.jinja_env.bytecode_cache = compiled_templates
            workers.callback(app.extensions["tithical"].close)
            return app.test_client()

        yield make


@pytest.fixture
def client(worker):
    return worker()

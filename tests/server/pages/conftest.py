import pytest
from jinja2 import FileSystemBytecodeCache


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    return FileSystemBytecodeCache(str(tmp_path_factory.mktemp("templates")))


@pytest.fixture
def worker(worker, compiled_templates):
    """Compiling its templates would be most of a test's time."""

    def make(**settings):
        client = worker(**settings)
        client.application.jinja_env.bytecode_cache = compiled_templates
        return client

    return make

import os
from pathlib import Path

from hypothesis import settings

# The place index is built once, here, and nothing of the developer's own set-up is used.
for name in [name for name in os.environ if name.startswith("TITHICAL_")]:
    del os.environ[name]
os.environ["TITHICAL_DATA_DIR"] = str(Path(__file__).parents[1] / "build" / "test-data")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")

import pytest

from convex_profit.model.files import read_instance


@pytest.fixture
def read(tmp_path):
    """Save text or bytes to a file, and read it as an instance with the cost x^2."""

    def read(content, name="items.csv", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_instance(path, **({} if name.endswith("json") else {"cost": "x^2"}) | options)

    return read

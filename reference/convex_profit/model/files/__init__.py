"""Reading and writing instances and results, exactly."""

from convex_profit._io.files.atomic import write_atomic
from convex_profit._io.files.exact_json import loads
from convex_profit._io.files.json_numbers import rational_text, rational_to_json, real_to_json
from convex_profit.model.files.constraint_json import constraint_from_json, constraint_to_json
from convex_profit.model.files.instance_json import (
    instance_from_json,
    instance_to_json,
    item_from_json,
    item_to_json,
    items_from_json,
    items_to_json,
)
from convex_profit.model.files.instances import read_instance, read_marked, write_instance

__all__ = [
    "constraint_from_json",
    "constraint_to_json",
    "instance_from_json",
    "instance_to_json",
    "item_from_json",
    "item_to_json",
    "items_from_json",
    "items_to_json",
    "loads",
    "rational_text",
    "rational_to_json",
    "read_instance",
    "read_marked",
    "real_to_json",
    "write_atomic",
    "write_instance",
]

"""Reading and writing instances and results, exactly."""

from convex_profit.files.atomic import write_atomic
from convex_profit.files.constraint_json import constraint_from_json, constraint_to_json
from convex_profit.files.exact_json import loads
from convex_profit.files.instance_json import (
    instance_from_json,
    instance_to_json,
    item_from_json,
    item_to_json,
    items_from_json,
    items_to_json,
)
from convex_profit.files.instances import read_instance, write_instance
from convex_profit.files.json_numbers import rational_text, rational_to_json, real_to_json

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
    "real_to_json",
    "write_atomic",
    "write_instance",
]

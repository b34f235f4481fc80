"""What the properties are written with."""

from properties.support.comparison import enclosed, ratio
from properties.support.profiles import cases
from properties.support.recording import record

__all__ = ["cases", "enclosed", "ratio", "record"]

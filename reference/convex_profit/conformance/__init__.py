"""Checking another implementation against the reference, in any language."""

import lazy_loader

# Names load on first use, so that the process that hosts a Python implementation starts quickly.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

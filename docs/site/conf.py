"""Sphinx settings. The source folder is the repository, so every link works on a code host too."""

import sys
from importlib.metadata import version as installed
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2]))

project = html_title = "convex-profit"
release = installed(project)
root_doc = "README"
include_patterns = ["*.md", "docs/*.md", "proofs_notes/**.md"]
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    "sphinx.ext.napoleon",
    "sphinx-mathjax-offline",
    "docs.site.anchors",
    "docs.site.pages",
    "docs.site.search",
    "docs.site.sources",
    "docs.site.statements",
]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True
napoleon_use_param = napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
templates_path = ["templates"]
# The examples are copied as they are, so that a reader can download them.
html_static_path = ["static", "../examples"]
html_css_files = ["site.css", "print.css"]
html_js_files = ["layout.js"]
html_additional_pages = {"index": "front.html"}
# The theme's title leads to the front page.
html_context = {"master_doc": "index"}
html_use_index = False
html_copy_source = html_show_copyright = html_show_sphinx = html_domain_indices = False

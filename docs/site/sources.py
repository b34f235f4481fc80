"""Links to code become pages of the site, opened at the definition or property meant."""

import html
from collections.abc import Iterator

from docutils import nodes
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import find_lexer_class_by_name, get_lexer_for_filename
from pygments.token import Error, Operator
from sphinx.addnodes import download_reference
from sphinx.application import Sphinx

from docs.site.notes import ROOT, TITLE, definition_line, property_line

# A full build reads every page first, so this is complete before the code pages are written.
_linked: set[str] = set()


class Coq(find_lexer_class_by_name("coq")):
    """Pygments takes the notations of Definitions.v, such as ⊕, for errors."""

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, object, str]]:
        for place, kind, piece in super().get_tokens_unprocessed(text):
            yield place, Operator if kind is Error else kind, piece


def _line(link: nodes.Element, code: str) -> int | None:
    section = link.parent
    while not isinstance(section, nodes.section):
        section = section.parent
    statement = TITLE.match(section[0].astext())
    return definition_line(code, link.astext()) or (statement and property_line(code, statement[1]))


def redirect(app: Sphinx, page: nodes.document) -> None:
    name = app.env.docname
    for link in list(page.findall(download_reference)):
        path = ((ROOT / name).parent / link["reftarget"]).resolve()
        if path.suffix in (".py", ".js", ".v"):
            target = path.relative_to(ROOT).as_posix()
            _linked.add(target)
            line = _line(link, path.read_text(encoding="utf-8"))
            address = app.builder.get_relative_uri(name, f"code/{target}")
            address += f"#line-{line}" if line else ""
            link.replace_self(nodes.reference("", "", *link.children, refuri=address))


def _download(target: str) -> str:
    """conf.py copies the examples to _static, three folders up from their pages."""
    folder, _, name = target.rpartition("/")
    link = f'<p><a download href="../../../_static/{html.escape(name)}">Download this file</a></p>'
    return link if folder == "docs/examples" else ""


def code_pages(app: Sphinx) -> Iterator[tuple[str, dict[str, str], str]]:
    for target in sorted(_linked):
        code = (ROOT / target).read_text(encoding="utf-8")
        lexer = Coq() if target.endswith(".v") else get_lexer_for_filename(target)
        shown = highlight(code, lexer, HtmlFormatter(linespans="line"))
        title = html.escape(target)
        heading = title.replace("/", "/<wbr>")
        body = f'<h1 class="path">{heading}</h1>{_download(target)}'
        body += f'<div class="highlight-file">{shown}</div>'
        yield f"code/{target}", {"title": title, "body": body}, "page.html"


def setup(app: Sphinx) -> None:
    app.add_lexer("coq", Coq)
    # Before Sphinx collects the links as downloads, at 500.
    app.connect("doctree-read", redirect, priority=400)
    app.connect("html-collect-pages", code_pages)

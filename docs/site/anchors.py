"""A heading that ends in ``<a id="name"></a>`` gets that anchor, as it does on a code host."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from docs.site.notes import ANCHOR


class NamedAnchors(SphinxTransform):
    # Before MyST resolves the links within a page, at 879.
    default_priority = 500

    def apply(self) -> None:
        for section in self.document.findall(nodes.section):
            title = section[0]
            tags = list(title.findall(nodes.raw))
            if named := ANCHOR.fullmatch("".join(tag.astext() for tag in tags)):
                for tag in tags:
                    title.remove(tag)
                title[-1] = nodes.Text(title[-1].astext().rstrip())
                section["ids"] = list(dict.fromkeys([named[1], *section["ids"]]))
                self.document.ids[named[1]] = section
                self.document.myst_slugs[named[1]] = (section.line, named[1], title.astext())


def setup(app: Sphinx) -> None:
    app.add_transform(NamedAnchors)

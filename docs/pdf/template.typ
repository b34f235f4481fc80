// The layout and the title page. The notes follow, as pandoc translates them.

#let ink = rgb("#1a4c8b")
#set document(title: "The proofs, annotated")
#set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 10.5pt, lang: "en")
#set par(justify: true)
#set page(paper: "a4", margin: (x: 2.3cm, y: 2.5cm))

#show heading.where(level: 1): it => pagebreak(weak: true) + block(below: 1em, text(19pt, it))
#show heading.where(level: 2): set block(above: 2em, below: 0.9em)
#show heading.where(level: 3): set block(above: 1.6em, below: 0.8em)
#show link: set text(ink)
#show regex("(Theorem|Lemma|Claim|Fact|Corollary) \\w\\.\\d"): box

// A line of an example has at most 100 characters, which fit at this size.
#show raw: set text(font: ("DejaVu Sans Mono", "New Computer Modern Math"))
#show raw.where(block: true): set par(justify: false)
#show raw.where(block: true): it => block(
  width: 100%, breakable: false, inset: 5pt, fill: luma(245), text(7.3pt, it),
)

// Only a long table may break across pages, and a long name in a cell may break after a bracket.
#show figure.where(kind: table): it => layout(room => {
  block(width: 100%, breakable: measure(it.body, width: room.width).height > 9cm, it.body)
})
#show table: it => {
  show raw: code => { show "(": "(" + sym.zws; code }
  it
}
#set table(inset: 5pt, stroke: (_, row) => (bottom: if row == 0 { 0.7pt } else { 0.3pt + luma(190) }))
#show table: set text(9.5pt)
#show table: set par(justify: false)
#show table.cell: set align(left)
#show table.cell.where(y: 0): strong
#set table.cell(breakable: false)

// A picture keeps its own size, up to a limit.
#let picture(path) = layout(room => {
  let width = measure(image(path)).width
  let limit = if path.ends-with("dependencies.svg") { room.width } else { 0.62 * room.width }
  align(center, image(path, width: calc.min(width, limit)))
})

#align(center, {
  text(26pt, weight: "bold")[The proofs, annotated]
  parbreak()
  text(13pt)[
    A companion to Gupta, Mehta and Molinaro, \
    _Maximizing Profit with Convex Costs in the Random-order Model_
  ]
  parbreak()
  [From the convex-profit project. Names in `this type` refer to its code.]
  v(0.3cm)
})
#show outline.entry.where(level: 1): set block(above: 0.8em)
#show outline.entry.where(level: 1): strong
#{
  set text(9pt)
  set par(justify: false, leading: 0.42em)
  columns(2, outline(title: none, depth: 2, indent: 0.8em))
}

// The running head names the chapter, except on its first page.
#set page(numbering: "1", header: context {
  let chapters = query(heading.where(level: 1)).filter(it => it.location().page() <= here().page())
  if chapters.last().location().page() < here().page() {
    align(right, text(9pt, luma(90), chapters.last().body))
  }
})


#let gtsvg(frame, elements, ..settings) = image(format: "svg", ..settings, bytes(
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='" + frame + "'><style>" + gtstyle + "</style>" + elements + "</svg>"
))
// A picture beside its key, whose lines each have a swatch, words and a note.
#let gtfigure(name, frame, elements, ..keys) = block(breakable: false, width: 100%, inset: (left: 1em), grid(
  columns: (38%, 1fr), column-gutter: 1.5em, align: horizon,
  gtsvg(frame, elements, width: 100%, alt: name),
  grid(columns: (2.4em, 1fr), column-gutter: 0.5em, row-gutter: 0.9em, align: top, ..keys.pos().map(
    ((swatch, words, note)) => (
      move(dy: -0.1em, gtsvg("-2 -2 40 16", swatch, width: 100%)),
      gtfit(words) + if note != [] { block(above: 0.6em, text(size: 0.85em, fill: luma(35%), note)) },
    )
  ).flatten()),
))

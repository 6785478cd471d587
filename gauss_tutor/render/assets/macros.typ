// The formulas in the body stay whole, and shrink if they are wider than the line or taller than a sheet.
// Measuring takes time, so it is left out if the line has room for the widest that they can be.
#let gtfit(body, size: math.inline, widest: none) = layout(room => {
  let fits = widest != none and widest.to-absolute() < room.width
  for part in body.at("children", default: (body,)) {
    if part.func() == math.equation {
      let piece = math.equation(size(part.body))
      let (width, height) = if fits { (width: 0pt, height: 0pt) } else { measure(piece) }
      let share = calc.min(1, 0.98 * room.width / (width + 1pt), 24cm / (height + 1pt))
      box(text(size: share * 1em, piece))
    } else if part != [ ] { part }
  }
})
// Lines of mathematics. They break between the formulas, and across pages.
#let gtlines(body, indent: 1em, widest: none) = pad(left: indent, {
  set par(leading: 1.3em, spacing: 1.3em, justify: false)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set math.mat(align: right, column-gap: 0.85em, row-gap: 0.4em)
  // Brackets would touch the entries.
  show math.mat: it => if it.delim.first() not in ("(", "|") { it } else {
    let (left, right) = it.delim.map(symbol)
    let lines = it.augment
    if type(lines) == dictionary { lines.stroke = 0.05em }
    let entries = h(0.2em) + math.mat(delim: none, augment: lines, ..it.rows) + h(0.2em)
    math.lr(size: 100% + 0.4em, math.class("opening", left) + entries + math.class("closing", right))
  }
  gtfit(body, size: math.display, widest: widest)
})
// Operations over a sign.
#let gtstep(sign, ..operations) = {
  let lines = math.mat(delim: none, align: left, row-gap: 0.25em, ..operations.pos().map(line => (line,)))
  math.class("relation", math.attach(math.limits(sign), t: text(size: 0.85em, math.display(lines))))
}
// Equations under one another. Only the right sides are flush left.
#let gtsystem(..rows) = {
  let rows = rows.pos()
  if type(rows.first()) != array { rows = (rows,) }
  let flush(row) = (..row.slice(0, -1), $&#row.last()$.body)
  math.mat(delim: ("{", none), align: right, column-gap: 0pt, ..rows.map(flush))
}
// Names beside the rows. Each has an unseen copy of what makes its row tall.
#let gtnamed(matrix, ..names) = context {
  let rows = matrix.rows.zip(names.pos()).map(((row, name)) => {
    let copy = row.filter(entry => repr(entry).contains(regex("\\b(frac|root|attach|box|underline|mat)\\b"))).join()
    let strut = if copy != none { hide(copy) + h(-measure(math.equation(copy)).width) }
    (strut + text(fill: luma(35%), math.script(name)),)
  })
  math.mat(delim: none, align: right, ..rows) + h(0.2em) + matrix
}
#let gtgood = text.with(fill: rgb("0d6626"))
#let gtbad = text.with(fill: rgb("b31a12"))
#let gtwarning = text.with(fill: rgb("804d00"))
#let gtpivot(entry) = box(stroke: 0.5pt, outset: (x: 0.2em, y: 0.17em), math.equation(entry))
#let gtwrong(entry) = gtbad(math.underline(math.underline(math.bold(entry))))
#let gtanswer = block.with(width: 100%, inset: 0.6em, radius: 3pt, fill: luma(96%), stroke: 0.5pt + luma(55%))
// Words that stay on one page with what follows.
#let gtlead = block.with(sticky: true)
#let gtcaption(words) = block(sticky: true, below: 0.7em, text(size: 0.85em, style: "italic", words))
// A heading with nothing under it, after which a page may end.
#let gtbare(body) = { show heading: set block(sticky: false, above: 1.2em); body }
// A label beside what holds for it. A width of none puts it above.
#let gtitem(width, label, body) = if width == none {
  gtlead(label)
  pad(left: 2em, body)
} else {
  block(spacing: 1.3em, list(marker: box(width: width, align(left, label)), indent: 0pt, body-indent: 0.6em, body))
}
#let gtminus = math.class("unary", sym.minus)

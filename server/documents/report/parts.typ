// The report's recurring pieces. Shape and type carry each meaning, so that it survives a photocopier.

#let ink = rgb("#1a1d33")
#let faint = rgb("#4a4f69")
#let rule = 0.4pt + rgb("#c4c7d8")
#let shade = rgb("#f1f2f7")
#let tones = (alarm: rgb("#a8201a"), caution: rgb("#834700"), unknown: faint, fine: rgb("#14693f"))

#let label(words) = text(size: 7.5pt, fill: faint, words)

#let sign(tone) = {
  let colour = tones.at(tone)
  box(width: 0.75em, height: 0.75em, baseline: 0.02em, (
    alarm: polygon(fill: colour, (0em, 0.75em), (0.375em, 0em), (0.75em, 0.75em)),
    caution: polygon(fill: colour, (0em, 0.375em), (0.375em, 0em), (0.75em, 0.375em), (0.375em, 0.75em)),
    unknown: align(center + horizon, text(weight: "black", fill: colour, "?")),
    fine: curve(
      stroke: 0.14em + colour,
      curve.move((0.03em, 0.4em)), curve.line((0.27em, 0.66em)), curve.line((0.72em, 0.08em)),
    ),
  ).at(tone))
}

#let finding(given) = text(fill: tones.at(given.tone))[#sign(given.tone) #given.label]

// An estimate is slanted and approximate; a measurement is upright and bold.
#let value(given) = if given == none { text(fill: faint, "not known") } else if given.measured {
  text(weight: "bold", given.value)
} else {
  text(size: 0.8em, baseline: -0.05em, "≈") + text(style: "italic", given.value)
}

#let interval(given) = if given != none { text(size: 7.2pt, fill: faint, "(" + given.interval + ")") }

#let figure-in-line(given) = [#value(given) #interval(given)]

#let ruled-table(columns, headings, ..cells) = table(
  columns: columns,
  inset: (left: 0pt, right: 5pt, y: 3.2pt),
  stroke: (_, row) => (bottom: if row == 0 { 0.6pt + ink } else { rule }),
  table.header(..headings.map(label)),
  ..cells,
)

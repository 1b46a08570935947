#import "names.typ": breaking, fitted, name, unshaped
#import "parts.typ": *

#let data = json(bytes(sys.inputs.data))

#set document(title: "Blood pressure during sleep", date: none)
#set text(font: data.fonts, size: 8.5pt, fill: ink, lang: "en", ligatures: false)
#set par(leading: 0.55em, spacing: 0.8em)
#set table.cell(breakable: false)
#show heading: set text(size: 10pt, weight: "semibold")
#show heading: set block(above: 13pt, below: 6pt)
#set page(paper: "a4", margin: (x: 16mm, top: 15mm, bottom: 24mm), footer-descent: 4mm, footer: {
  set text(size: 7.2pt, fill: faint)
  line(length: 100%, stroke: rule)
  grid(
    columns: (auto, 1fr, auto),
    column-gutter: 4pt,
    row-gutter: 5pt,
    grid.cell(colspan: 3, text(weight: "semibold", fill: ink, data.caveat)),
    "Patient ID",
    fitted(5mm, unshaped(data.patient_id.text)),
    context [Page #counter(page).display("1 of 1", both: true)],
  )
})

#let named(given, height) = fitted(height, text(size: given.size_pt * 1pt, weight: "semibold", name(given)))
#let remark(words) = if words != none { block(above: 6pt, label(breaking(words))) }

#grid(
  columns: (auto, 1fr),
  column-gutter: 10mm,
  align: (left + horizon, right + horizon),
  text(size: 11pt, weight: "semibold", fill: rgb("#3d4bb5"), "Blood pressure during sleep"),
  named(data.clinic, 10mm),
)
#block(above: 6pt, below: 11pt, line(length: 100%, stroke: 1pt + ink))
#grid(
  columns: (2fr, 1fr),
  column-gutter: 8mm,
  // Each label follows the other column's text, so that no extracted line mixes two directions.
  stack(spacing: 8pt, label("Patient"), named(data.patient, 16mm)),
  stack(spacing: 10pt, label("Patient ID"), named(data.patient_id, 16mm)),
)
#block(above: 14pt, below: 11pt, grid(
  columns: data.facts.map(_ => auto).intersperse(1fr),
  ..data.facts.map(((title, fact)) => [#label(title) \ #fact]).intersperse([]),
))

#for warning in data.warnings {
  block(width: 100%, inset: 6pt, stroke: 1.2pt + ink, breakable: false)[
    #sign("caution") #strong(warning.title) #breaking(warning.text)
  ]
}

#let headline = data.headline
#block(
  width: 100%,
  inset: 9pt,
  breakable: false,
  fill: if headline.tone != "unknown" { shade },
  stroke: if headline.tone == "unknown" { (paint: faint, thickness: 1pt, dash: "dashed") } else {
    (left: 3pt + tones.at(headline.tone))
  },
)[
  #text(size: 11.5pt, weight: "semibold")[#sign(headline.tone) #headline.sentence]

  #for line in headline.details { par(line) }

  #if headline.certainty != "" { par(headline.certainty) }

  *Next step:* #headline.next_step

  #for note in data.notes { par(note) }
]

#if data.key_figures != () {
  block(above: 11pt, breakable: false, grid(
    columns: data.key_figures.map(_ => 1fr),
    row-gutter: 6pt,
    ..data.key_figures.map(one => label(one.label)),
    ..data.key_figures.map(one => text(size: 14pt, value(one.figure))),
    ..data.key_figures.map(one => interval(one.figure)),
  ))
}
#if data.more_figures != () {
  block(above: 9pt, data.more_figures.map(one => box({
    [#label(one.label) #value(one.figure)]
    if one.figure.interval != "" [ #interval(one.figure)]
  })).join([#h(1.2em, weak: true) ]))
}
#remark(data.key)

#if data.chart != none [
  = Night by night
  #image(bytes(data.chart), format: "svg", width: 100%, alt: "Pressure and dip of each night")
]

#if data.alerts != () [
  = Alerts open today
  #grid(
    columns: (auto, 1fr, auto),
    column-gutter: 4mm,
    row-gutter: 6pt,
    ..data.alerts.map(alert => (strong(finding(alert)), breaking(alert.finding), label(alert.state))).flatten(),
  )
]

#block(above: 13pt, breakable: false, grid(
  columns: (1fr, 1fr),
  column-gutter: 8mm,
  ..data.summaries.map(section => [
    = #section.title
    #for sentence in section.lines { block(above: 5pt, sentence) }
  ]),
))

#if data.medication.changes != () or data.medication.left_out != none [
  = Medication changes
  #for change in data.medication.changes {
    block(width: 100%, breakable: false, above: 9pt, grid(
      columns: (28mm, 1fr),
      strong(change.date),
      stack(
        spacing: 5.5pt,
        block(width: 100%, text(weight: "semibold", breaking(change.description))),
        change.sentence,
        ..if change.differences != () {
          (grid(
            columns: (1fr, 1fr, 1fr),
            row-gutter: 6pt,
            ..change.differences.map(one => stack(spacing: 4pt, label(one.label), figure-in-line(one.figure))),
          ),)
        },
        label(change.basis),
      ),
    ))
  }
  #remark(data.medication.left_out)
]

#let night-row(night, findings) = (night.date,) + if night.reason != none {
  (table.cell(colspan: 3 + findings.len())[#strong(night.state) #breaking(night.reason)],)
} else {
  night.figures.map(figure-in-line) + night.findings.map(finding)
}

#for listing in data.tables [
  = #listing.title
  #set text(size: 7.8pt)
  #ruled-table(
    if listing.findings == () { (20mm, 37mm, 37mm, 1fr) } else { (18mm, 37mm, 35mm, 29mm, 24mm, 20mm, 1fr) },
    ("Night of", "Asleep, mmHg", "Awake, mmHg", "Systolic dip") + listing.findings,
    ..listing.rows.map(night => night-row(night, listing.findings)).flatten(),
  )
  #remark(listing.left_out)
]

#context [#metadata(counter(page).final().first()) <page-count>]

// Names in any script. Data arrives as strings, which Typst never reads as markup.

// A run without a space has nowhere to break, and would leave the page.
#let breaking(body) = {
  show regex("[\\S&&[^\u{200b}]]{48,}"): run => run.text.clusters().chunks(12).map(array.join).join(sym.zws)
  body
}

// Shrinks what is too large, so that nothing is cut off.
#let fitted(height, body) = layout(room => {
  let natural = measure(body, width: room.width)
  if natural.height <= height { return body }
  let wide = block(width: room.width * calc.sqrt(natural.height / height), body)
  let size = measure(wide)
  scale(calc.min(room.width / size.width, height / size.height) * 100%, reflow: true, wide)
})

// One unseen glyph for each character. A change of language ends a run, so no two are shaped together.
#let spelled(name) = {
  set text(fill: rgb(0, 0, 0, 0), script: "latn", features: (ccmp: 0, liga: 0), kerning: false)
  for (index, character) in name.codepoints().enumerate() {
    text(lang: if calc.even(index) { "en" } else { "de" }, character)
  }
}

// PDF readers garble shaped text when they copy or search it. So, as on a scanned page,
// the eye gets a picture of the name and the reader's software gets its plain characters.
#let name(given) = if given.outline == none { breaking(given.text) } else {
  layout(room => {
    let picture = image(bytes(given.outline), format: "svg", alt: given.text)
    let width = calc.min(measure(picture).width, room.width)
    let plain = box(width: measure(spelled(given.text)).width + 1pt, spelled(given.text))
    place(horizon, scale(x: width / measure(plain).width * 100%, origin: left, reflow: true, plain))
    block(width: width, picture)
  })
}

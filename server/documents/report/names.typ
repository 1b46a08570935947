// Names in any script. Data arrives as strings, which Typst never reads as markup.

// A run without a space has nowhere to break, and would leave the page.
#let breaking(body) = {
  show regex("[\\S&&[^\u{200b}]]{24,}"): run => run.text.clusters().chunks(12).map(array.join).join(sym.zws)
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

// Room round an outline for dots and vowel signs, which reach well beyond their line.
#let overhang(size_pt) = size_pt * 1pt

// A name or an ID stays on one line, where it can be searched for, unless that makes it too small.
#let unshaped(name) = layout(room => {
  let width = measure(name).width
  if width <= room.width { return name }
  if width > 1.6 * room.width { return breaking(name) }
  scale(room.width / width * 100%, reflow: true, box(width: width + 0.1pt, name))
})

// PDF readers garble shaped text when they copy or search it. So, as on a scanned page,
// the eye gets a picture of the name and the reader's software gets its plain characters.
#let shaped(given) = layout(room => {
  let picture = image.with(bytes(given.outline), format: "svg", alt: given.text)
  let (whole, edge) = (measure(picture()), overhang(given.size_pt))
  let shrink = calc.min(room.width / (whole.width - 2 * edge), 1)
  let (width, height) = (whole.width, whole.height).map(side => (side - 2 * edge) * shrink)
  let plain = box(width: measure(spelled(given.text)).width + 1pt, spelled(given.text))
  block(width: width, height: height, {
    place(center + horizon, box(width: whole.width * shrink, height: whole.height * shrink, picture(width: 100%)))
    place(left + horizon, scale(x: width / measure(plain).width * 100%, origin: left, reflow: true, plain))
  })
})

#let name(given) = if given.outline == none { unshaped(given.text) } else { shaped(given) }

// One name on a page of its own size, to be turned into outlines.
#import "names.typ": breaking, overhang

#let data = json(bytes(sys.inputs.data))
#set page(width: auto, height: auto, margin: overhang(data.size_pt), fill: none)
#set text(font: data.fonts, size: data.size_pt * 1pt, weight: "semibold", fill: rgb("#1a1d33"))
#set par(leading: 0.9em)
#context block(width: calc.min(measure(data.text).width + 1pt, 120mm), breaking(data.text))

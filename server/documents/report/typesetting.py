"""Runs the Typst templates beside this file. Each call has a compiler of its own, so threads share none."""

import json
from pathlib import Path
from typing import Any, cast

import typst

from server.documents.report.fonts import font_book
from server.documents.report.text import is_shaped, isolated, printable

FOLDER = Path(__file__).parent


class Typeset:
    def __init__(self, template: str, data: dict[str, Any]) -> None:
        self._compiler = typst.Compiler(
            FOLDER / template, root=FOLDER, font_paths=font_book(), sys_inputs={"data": json.dumps(data)}
        )

    def page_count(self) -> int:
        return int(self._compiler.query("<page-count>", field="value", one=True))

    def export(self, form: "typst.OutputFormat") -> bytes:
        return cast(bytes, self._compiler.compile(format=form))


def set_name(name: str, size_pt: float, fonts: list[str]) -> dict[str, Any]:
    """What `name` in names.typ takes."""
    text, outline = printable(name), None
    if is_shaped(text):
        drawn = Typeset("outline.typ", {"text": isolated(text), "size_pt": size_pt, "fonts": fonts})
        outline = drawn.export("svg").decode()
    return {"text": text, "size_pt": size_pt, "outline": outline}

"""SVG elements. They carry presentation attributes alone, which both the CSP and the PDF's renderer take."""

from html import escape

from django.utils.safestring import SafeString

INK, FAINT, GRID = "#1a1d33", "#565b76", "#e0e2ee"
FONTS = "Inter, system-ui, Noto Sans, sans-serif"
FONT_SIZE = 13


def element(name: str, content: str = "", /, **attributes: object) -> str:
    """`content` is markup. An underscore in an attribute's name stands for a hyphen."""
    pairs = "".join(
        f' {key.replace("_", "-")}="{escape(value) if isinstance(value, str) else value}"'
        for key, value in attributes.items()
    )
    return f"<{name}{pairs}>{content}</{name}>"


def text(words: str, x: float, y: float, fill: str = FAINT, **attributes: object) -> str:
    return element("text", escape(words), x=round(x, 1), y=round(y, 1), fill=fill, **attributes)


def box(left: float, top: float, right: float, bottom: float) -> str:
    """The outline of a rectangle, as path data."""
    return f"M{left:.1f} {top:.1f}H{right:.1f}V{bottom:.1f}H{left:.1f}Z"


def path(outlines: str, **attributes: object) -> str:
    return element("path", d=outlines, **attributes) if outlines else ""


def picture(content: str, width: float, height: float, label: str) -> SafeString:
    return SafeString(
        element(
            "svg",
            content,
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"0 0 {width} {height}",
            role="img",
            aria_label=label,
            font_family=FONTS,
            font_size=FONT_SIZE,
        )
    )

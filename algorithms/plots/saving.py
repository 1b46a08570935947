import warnings
from pathlib import Path

from matplotlib.figure import Figure

from algorithms.errors import InputError

FORMATS = (".png", ".pdf", ".svg")


def check_format(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: a plot's name must end in {', '.join(FORMATS)}")


def save_figure(figure: Figure, path: Path) -> None:
    check_format(path)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # in a file's name; it is drawn as a box
            figure.savefig(path, dpi=110)
    except OSError as error:
        raise InputError(f"{path}: the plot cannot be written: {error.strerror}") from error

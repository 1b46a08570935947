"""A dataclass of arrays as one database value: a compressed .npz, which names its columns and their types."""

import io
from dataclasses import fields
from typing import Any

import numpy as np


def pack_columns(table: Any) -> bytes:
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **{column.name: getattr(table, column.name) for column in fields(table)})
    return buffer.getvalue()


def unpack_columns(packed: bytes | memoryview) -> dict[str, Any]:
    with np.load(io.BytesIO(packed), allow_pickle=False) as archive:
        return dict(archive)

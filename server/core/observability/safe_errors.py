"""What a log may say of an exception: types, codes and frames. Its message can quote a row or a cell."""

import errno
import re
from collections.abc import Iterator
from traceback import walk_tb
from typing import Any

_WITH_SAFE_MESSAGES = {
    "billiard.exceptions.TimeLimitExceeded",
    "billiard.exceptions.WorkerLostError",
    "server.core.configuration.ConfigurationError",
}
_MOST_FRAMES = 60  # the innermost; a runaway recursion has a thousand
_S3_CODE = re.compile(r"[A-Za-z0-9.]{1,64}")


def type_name(value: object) -> str:
    return f"{type(value).__module__}.{type(value).__qualname__}".removeprefix("builtins.")


def describe(error: BaseException) -> list[dict[str, Any]]:
    """The error, then each of its causes."""
    return [{"type": type_name(link), **_details(link), "frames": _frames(link)} for link in _chain(error)]


def _chain(error: BaseException) -> Iterator[BaseException]:
    seen = set()
    link: BaseException | None = error
    while link is not None and id(link) not in seen:
        seen.add(id(link))
        yield link
        link = link.__cause__ or (None if link.__suppress_context__ else link.__context__)


def _details(error: BaseException) -> dict[str, str]:
    details = {
        "message": str(error) if type_name(error) in _WITH_SAFE_MESSAGES else None,
        "errno": errno.errorcode.get(error.errno or 0) if isinstance(error, OSError) else None,
        "sqlstate": getattr(error, "pgcode", None),
        "constraint": getattr(getattr(error, "diag", None), "constraint_name", None),
        "s3_code": _s3_code(error),
    }
    return {name: value for name, value in details.items() if value}


def _s3_code(error: BaseException) -> str | None:
    answer = getattr(error, "response", None)
    code = str(answer.get("Error", {}).get("Code", "")) if isinstance(answer, dict) else ""
    return code if _S3_CODE.fullmatch(code) else None


def _frames(error: BaseException) -> list[str]:
    return [
        f"{frame.f_globals.get('__name__')}:{line} in {frame.f_code.co_name}"
        for frame, line in walk_tb(error.__traceback__)
    ][-_MOST_FRAMES:]

"""What `fondxl doctor` learns about an installation."""

from typing import NamedTuple


class Finding(NamedTuple):
    """One link from interpreter to add-in: whether it holds, what was seen, how to mend it."""

    link: str
    ok: bool
    detail: str
    remedy: str = ""

# SPDX-License-Identifier: GPL-2.0-only
"""A capture's text as other programs, settings and people would have saved it."""
import re
from collections.abc import Callable


def replacing(pattern: str, replacement: str, count: int = 0) -> Callable[[str], str]:
    return lambda text: re.sub(pattern, replacement, text, count=count, flags=re.MULTILINE)


def under(head: str) -> Callable[[str], str]:
    return lambda text: head + text


def without_line(number: int) -> Callable[[str], str]:
    return replacing(rf"\A((?:.*\n){{{number - 1}}}).*\n", r"\1")


VARIANTS: dict[str, Callable[[str], str]] = {
    "CRLF": replacing("\n", "\r\n"),
    "a byte order mark": under("\ufeff"),
    "upper case": str.upper,
    "semicolons": replacing(",", ";"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": replacing(",", "\t"),
    "spaces after commas": replacing(",", ", "),
    "quotes": replacing("[^,\n]+", r'"\g<0>"'),
    "trailing commas": replacing("\n", ",,\n"),
    "an empty first column": replacing("^(?=.)", ","),
    "a last column of text": replacing("\n", ",ok\n"),
    "blank lines": replacing("\n", "\n\n", 12),
    "a footer": lambda text: text + "End of data\n",
    "a title": under("Board 7, second try\n"),
    "a comment": under("# saved at 12:00:00\n"),
    "a date": under("Date,2024-03-01\nTime,12:00:00\n"),
    "a source": under("Source,CH1\n"),
    "a stated rate": under("Sample Rate,1e6\n"),
    "a stated interval": under("Sample Interval,0.002\n"),
    "a stated length": under("Record Length,1000000\n"),
    "a setting in ms": under("Horizontal Units,ms\n"),
    "its setting in ms": replacing("(Horizontal Units,)[sS]", r"\1ms"),
    "its setting in us": replacing("(Horizontal Units,)[sS]", r"\1us"),
    "no setting of the unit": replacing("^Horizontal Units.*\n", ""),
    **{f"no line {number}": without_line(number) for number in range(1, 7)},
}

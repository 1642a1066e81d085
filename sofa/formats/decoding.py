"""From bytes to text, in the one place where that is done."""

import codecs
import re

from sofa.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile("\r\n|[\r\n]")
_EBCDIC = "cp037"
_NEL = "\x85"  # EBCDIC's line end


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _evident_encoding(data)
    if encoding:
        text = _decode_as(data, encoding)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            salvaged = data.decode("utf-8", errors="replace")
            bad = salvaged.count("\ufffd")
            non_ascii = len(salvaged) - len(salvaged.encode("ascii", errors="ignore"))
            # Text that is mostly UTF-8 is damaged or cut short, and is refused at its bad byte.
            text = _decode_as(data, "utf-8" if non_ascii >= 2 * bad else "cp1252")
            notes.append(
                "it is not UTF-8, so it was read as Windows-1252; "
                "if names look wrong, give --encoding"
            )
    if encoding == _EBCDIC:
        text = text.replace(_NEL, "\n")
    text = text.lstrip("\ufeff")
    if "\x1a" in text[-1024:]:  # DOS marks the end of a file with Ctrl-Z
        body = text.rstrip("\x1a\r\n\0 ")
        text = body + text[len(body) :].partition("\x1a")[0]
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line}: found binary data, expected text or an xlsx workbook")
    return text


def split_lines(text: str) -> list[str]:
    """Only at real line ends: `str.splitlines` also splits at characters that a card may hold."""
    lines = _LINE_END.split(text)
    return lines[:-1] if lines[-1] == "" else lines


def with_plain_line_ends(text: str) -> str:
    """For a deck or a page, in which a conversion from EBCDIC may have left NEL line ends.

    If it was converted to Latin-1, that byte has been read as the ellipsis of Windows-1252.
    """
    if not _LINE_END.search(text.replace("\r\u2026", "").rstrip("\r\n")):
        text = text.replace("\u2026", _NEL)
    return text.replace(_NEL, "\n")


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head[1::2].count(0) > len(head) // 4 > head[::2].count(0):
        return "utf-16-le"
    if head[::2].count(0) > len(head) // 4 > head[1::2].count(0):
        return "utf-16-be"
    head = data[:4000]
    if head.isascii() or b"\n" in head:
        return None
    # EBCDIC has only controls where ASCII has its blank, its punctuation and its digits.
    as_in_ascii = sum(0x20 <= byte <= 0x39 for byte in head) - head.count(0x25)  # its line feed
    blanks_and_digits = sum(byte == 0x40 or 0xF0 <= byte <= 0xF9 for byte in head)
    return _EBCDIC if blanks_and_digits > 10 + 20 * as_in_ascii else None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"line {line}: found the byte 0x{data[error.start]:02X}, expected {encoding} text; "
            "the file may be cut short, or may need --encoding"
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"found --encoding {encoding}, expected a name such as cp1251") from None

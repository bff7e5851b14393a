"""Lines that start with # or %."""

import re


def set_comments_aside(text: str, first_line: int) -> tuple[str, dict[int, str]]:
    """The text with its comments left as empty lines, and the words of each, by line."""
    if "#" not in text and "%" not in text:
        return text, {}
    # Searching for a line feed is many times faster than for the start of a line.
    parts = re.split(r"\n *[#%]+(.*)", "\n" + text)
    between, comments, line = parts[::2], {}, 0
    for above, comment in zip(between, parts[1::2], strict=False):
        line += above.count("\n") + 1
        if line >= first_line:
            comments[line] = comment
    return "\n".join(between)[1:], comments

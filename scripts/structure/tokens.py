"""Rust source as words and marks, without its comments, literals and test code."""

import re

TOKEN = re.compile(
    r"""
    (?P<skipped> //[^\n]* | /\*.*?\*/
      | [bc]?r(?P<hashes>\#*)".*?"(?P=hashes) | "(?:\\.|[^"\\])*" | '(?:\\.[^']*|[^'\\])' )
    | \w+ | :: | \S
    """,
    re.VERBOSE | re.DOTALL,
)
TEST_ONLY = ["#", "[", "cfg", "(", "test", ")", "]"]
OPENING, CLOSING = set("([{"), set(")]}")
DEFINING = {"const", "enum", "fn", "static", "struct", "trait", "type"}


def product_tokens(source: str) -> list[str]:
    tokens = [match[0] for match in TOKEN.finditer(source) if not match["skipped"]]
    kept, at = [], 0
    while at < len(tokens):
        if tokens[at : at + len(TEST_ONLY)] == TEST_ONLY:
            at = end_of_item(tokens, at + len(TEST_ONLY))
        else:
            kept.append(tokens[at])
            at += 1
    return kept


def end_of_item(tokens: list[str], start: int) -> int:
    """The place after the item, statement or field that begins at `start`."""
    depth, may_be_field = 0, True
    for at in range(start, len(tokens)):
        token = tokens[at]
        depth += (token in OPENING) - (token in CLOSING)
        if depth < 0:
            return at
        # An item's generics have commas of their own.
        may_be_field &= token not in DEFINING and token != "impl"
        if depth == 0 and (token in ("}", ";") or (token == "," and may_be_field)):
            return at + 1
    return len(tokens)

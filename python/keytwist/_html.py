"""The pieces that a report draws itself with in a notebook. Each escapes all the text that it is given."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape

LONGEST_TEXT = 2000


def block(*pieces: str) -> str:
    # The classes keep MathJax from reading a text's dollar signs as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(pieces)}</div>'


def heading(text: str) -> str:
    return f"<p><b>{escape(text)}</b></p>"


def passage(text: str, marked: Iterable[int] = ()) -> str:
    """`marked` counts the characters from 1."""
    places = set(marked)
    shown = (
        f"<mark><u>{escape(character)}</u></mark>" if place in places else escape(character)
        for place, character in enumerate(_shortened(text), 1)
    )
    return f'<pre style="white-space: pre-wrap; overflow-wrap: anywhere">{"".join(shown)}</pre>'


def notes(texts: Sequence[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(text)}</li>' for text in texts)}</ul>" if texts else ""


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(tag: str, cells: Sequence[object]) -> str:
        shown = (escape(_shortened(str(cell))) for cell in cells)
        return "<tr>" + "".join(f'<{tag} style="text-align: left">{cell}</{tag}>' for cell in shown) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table><thead>{line('th', head)}</thead><tbody>{body}</tbody></table>" if body else ""


def figure(svg: str, description: str) -> str:
    # Notebooks strip inline SVG from a file that is not yet trusted, but keep an image.
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    return f'<img src="{source}" alt="{escape(description)}" style="max-width: 100%">'


def percent(share: float) -> str:
    """Never rounded to certainty."""
    return "over 99.9%" if share > 0.999 else "under 0.1%" if share < 0.001 else f"{share:.1%}"


def _shortened(text: str) -> str:
    return text[:LONGEST_TEXT] + ("…" if len(text) > LONGEST_TEXT else "")

"""Sphinx's settings. `make docs` builds the site into build/site."""

import re
from typing import Any

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.application import Sphinx
from typer.testing import CliRunner

from slice_gym import __version__
from slice_gym.cli import app as commands

project, release, author = "slice-gym", __version__, "The slice-gym project"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_copybutton"]
myst_enable_extensions, myst_heading_anchors = ["dollarmath"], 3
default_role, smartquotes = "literal", False  # as in Markdown, and `--flag` keeps its dashes

autodoc_member_order, autodoc_typehints = "bysource", "none"
napoleon_use_ivar, python_maximum_signature_line_length = True, 80
toc_object_entries_show_parents = "hide"

html_theme, html_title, html_math_renderer = "furo", "slice-gym", "mathml"
html_static_path, html_css_files = ["static"], ["site.css"]
html_show_copyright = html_show_sourcelink = False
_HIDDEN_COLON = "\N{RATIO}"


def _adapt_page(_: Sphinx, _name: str, source: list[str]) -> None:
    """Show the name of each example file, and fill in each command's help."""

    def named_file(found: re.Match[str]) -> str:
        return f"```{{code-block}} {found[1].replace('csv', 'text')}\n:caption: {found[2]}"

    def help_of(found: re.Match[str]) -> str:
        result = CliRunner().invoke(commands, [found[1], "--help"], prog_name="slice-gym")
        assert result.exit_code == 0, result.output
        return f"```text\n{result.output}```"

    source[0] = re.sub(r"^```(\w+) file=(\S+)$", named_file, source[0], flags=re.M)
    source[0] = re.sub(
        r"^For all its options, run `slice-gym (\w+) --help`\.$", help_of, source[0], flags=re.M
    )


def _before_napoleon(_: Sphinx, kind: str, *arguments: Any) -> None:
    """The star in BnB* is no emphasis, and what precedes a property's colon is not its type."""
    lines, colon = arguments[-1], _HIDDEN_COLON if kind == "property" else ":"
    lines[:] = [line.replace("BnB*", r"BnB\*").replace(":", colon) for line in lines]


def _after_napoleon(*arguments: Any) -> None:
    arguments[-1][:] = [line.replace(_HIDDEN_COLON, ":") for line in arguments[-1]]


def _typeset(writer: Any, node: nodes.Element) -> None:
    """Browsers draw MathML themselves, so the site needs no connection."""
    is_block = isinstance(node, nodes.math_block)
    formula = tex2mathml(node.astext(), as_block=is_block)
    writer.body.append(f'<div class="formula">{formula}</div>' if is_block else formula)
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    """Add the hooks above."""
    app.connect("source-read", _adapt_page)
    app.connect("autodoc-process-docstring", _before_napoleon, priority=400)
    app.connect("autodoc-process-docstring", _after_napoleon, priority=600)
    app.add_html_math_renderer("mathml", (_typeset, None), (_typeset, None))

"""Seeing what is drawn."""

from contextlib import contextmanager
from unittest.mock import patch

from matplotlib.figure import Figure
from matplotlib.text import Text

_SAVE = Figure.savefig


class Drawn(dict):
    """Figures by the stem of their file."""

    def texts(self, stem):
        return [text.get_text() for text in self[stem].findobj(Text) if text.get_text()]


@contextmanager
def drawn_figures(is_rendered=False):
    """Yield each figure that is saved. Unless they are rendered, which is slow, files are empty."""
    from slice_gym.pictures import style

    drawn, stems, replacing = Drawn(), [], style.replacing

    def noting(path):
        stems.append(path.stem)
        return replacing(path)

    def keeping(figure, *arguments, **options):
        drawn[stems[-1]] = figure
        if is_rendered:
            _SAVE(figure, *arguments, **options)

    with patch.object(style, "replacing", noting), patch.object(Figure, "savefig", keeping):
        yield drawn


def intervals(axes):
    """Return the heights of every whisker's ends, and of every band's outline."""
    return [
        y for each in axes.collections for path in each.get_paths() for y in path.vertices[:, 1]
    ]

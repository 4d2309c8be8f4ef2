"""`explain`, and what it returns."""

import html
import os
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from slice_gym.errors import InputError, brief, located
from slice_gym.evaluation.presenting.tables import Table
from slice_gym.explaining.page import page_html
from slice_gym.explaining.summary import Section, caveats, differences, sections
from slice_gym.explaining.verdicts import KINDS, Review
from slice_gym.files import refuse_existing, write_text
from slice_gym.formats.scenarios import load_episode
from slice_gym.model.decision import Attempt
from slice_gym.model.episode import Episode
from slice_gym.model.record_writer import of_network
from slice_gym.quoting import printable

EpisodeLike: TypeAlias = Episode | str | os.PathLike[str] | Mapping[str, Any]


class Explanation:
    """What became of each arrival, and why. Print it for the tables, or save its page.

    In a notebook it shows the page. `explain` makes one.
    """

    def __init__(self, review: Review, other: Review | None = None) -> None:
        self._review, self._other = review, other

    @property
    def kinds(self) -> tuple[str, ...]:
        """For each arrival: "accepted", "declined", "dead_end" or "blocked"."""
        return tuple(each.kind for each in self._review.arrivals)

    @property
    def counts(self) -> dict[str, int]:
        """How many arrivals there were of each of those kinds."""
        return dict.fromkeys(KINDS, 0) | Counter(self.kinds)

    @cached_property
    def against(self) -> "Explanation | None":
        """The other episode's explanation, if one was given."""
        return Explanation(self._other, self._review) if self._other else None

    def __str__(self) -> str:
        if self._other is None:
            return _as_text(self._review)
        reviews = self._review, self._other
        parts = (f"=== {printable(each.name)} ===\n{_as_text(each)}" for each in reviews)
        return "\n".join([*parts, f"=== both ===\n{_table_text(differences(*reviews))}"])

    def __repr__(self) -> str:
        return f"<Explanation of {self._review.name!r}: {self.counts}>"

    def to_html(self) -> str:
        """Return the page, which needs no other file and no network."""
        return page_html([self._review] + ([self._other] if self._other else []))

    def _repr_html_(self) -> str:
        # In a frame, its styles, keys and ids cannot meet those of the notebook.
        page = html.escape(self.to_html())
        return (
            f'<iframe title="episode" sandbox="allow-scripts" srcdoc="{page}" '
            'style="width: 100%; height: 860px; border: 0"></iframe>'
        )

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Write the page.

        Args:
            path: The file to write, which ends in `.html`.
            overwrite: Whether it may already exist.
        """
        check_page_path(Path(path), overwrite)
        write_text(Path(path), self.to_html())


def check_page_path(path: Path, overwrite: bool) -> None:
    """Refuse a file that a browser would not show as a page, or that may not be replaced."""
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path} is to hold a web page. Give a name that ends in .html.")
    refuse_existing(path, overwrite)


def _as_text(review: Review) -> str:
    notes = (f"Note: {printable(note)}\n" for note in caveats(review))
    return "\n".join([*map(_table_text, sections(review)), *notes])


def _table_text(section: Section) -> str:
    table = Table(section.header, section.rows, section.labels)
    return f"{printable(section.title)}\n{table.text()}"


def explain(episode: EpisodeLike, against: EpisodeLike | None = None) -> Explanation:
    """Find out, for each request that a policy lost, whether it fitted and what it lacked.

    Args:
        episode: One that `run_episode` or `env.unwrapped.episode()` gave, or its record.
        against: Another policy's episode on the same requests, to set beside it.
    """
    first = _checked("episode", episode)
    if against is None:
        return Explanation(Review(first))
    second = _checked("against", against)
    _check_alike(first, second)
    review, other = Review(first), Review(second)
    if review.name == other.name:
        review.name, other.name = f"{review.name} (first)", f"{other.name} (second)"
    return Explanation(review, other)


def _checked(name: str, source: EpisodeLike) -> Episode:
    is_path = isinstance(source, str | os.PathLike) and os.path.exists(source)
    if not (is_path or isinstance(source, Episode | Mapping)):
        raise InputError(
            f"{name} is {brief(source)}. Give what run_episode or env.unwrapped.episode() "
            "returns, or the path of a record."
        )
    with located(f"{name}: "):
        episode = source if isinstance(source, Episode) else load_episode(source)
        if not episode.embeddings:
            raise InputError("no request has been decided. Take the episode before the next reset.")
        replace(episode, metrics={}).verify()
        for number, attempt in episode.attempts.items():
            if not _could_be_made(episode, number, attempt):
                raise InputError(
                    f"attempts has one that decision {number} cannot have. If the decisions were "
                    "edited, remove attempts."
                )
    return episode


def _could_be_made(episode: Episode, number: int, attempt: Attempt) -> bool:
    if number >= len(episode.decisions) or (decision := episode.decisions[number]).embedding:
        return False
    if attempt.configuration is None:
        return not attempt.nodes
    request = episode.requests[decision.request]
    return (
        attempt.configuration < len(request.configurations)
        and len(attempt.nodes) < len(request.vnfs)
        and all(node < len(episode.scenario.network.nodes) for node in attempt.nodes)
    )


def _check_alike(first: Episode, second: Episode) -> None:
    count, remedy = len(first.embeddings), "Play both to the end, on one scenario and one seed."
    if of_network(first.scenario.network) != of_network(second.scenario.network):
        raise InputError(f"against is on another network. {remedy}")
    if len(second.embeddings) != count:
        raise InputError(
            f"the episodes have {count} and {len(second.embeddings)} arrivals. {remedy}"
        )
    for one, other in zip(first.requests.stretch(0, count), second.requests, strict=False):
        facts, others = ((each.arrival, each.revenue) for each in (one, other))
        if one.slice != other.slice or not np.allclose(facts, others):
            raise InputError(f"the two episodes differ in request {one.index}. {remedy}")

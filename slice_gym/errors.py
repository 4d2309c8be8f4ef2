"""The errors that bad input raises, and help with wording them."""

import difflib
from collections.abc import Iterable

_MOST_NAMES_LISTED = 20


class InputError(ValueError):
    """Something the user supplied is wrong. The message says what, and how to mend it."""


class ScenarioError(InputError):
    """A scenario, topology, trace or episode record cannot be used."""


class EmbeddingError(InputError):
    """An embedding breaks a rule of the model."""


class PolicyError(InputError):
    """A policy cannot be made, or cannot run on this scenario."""


def brief(value: object) -> str:
    """Quote a user's value, cut short enough for a message."""
    if isinstance(value, dict | list | tuple):
        return "a mapping" if isinstance(value, dict) else "a list"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def suggest(name: object, known: Iterable[str]) -> str:
    """Offer the nearest valid spelling of `name`, and list the valid ones if they are few."""
    by_folded = {option.casefold(): option for option in known}
    parts = [part.strip() for part in str(name).casefold().split(",")]
    if len(parts) > 1 and all(part in by_folded for part in parts):
        return "Give one name. If --help calls the option repeatable, repeat it for each."
    nearest = difflib.get_close_matches(str(name)[:100].casefold(), by_folded, n=1)
    sentences = [f"Did you mean {by_folded[nearest[0]]!r}?"] if nearest else []
    if 0 < len(by_folded) <= _MOST_NAMES_LISTED:
        sentences.append(f"Choose from: {', '.join(by_folded.values())}.")
    return " ".join(sentences) or "Check its spelling."


def check_choice(field: str, value: object, known: Iterable[str]) -> None:
    """Refuse an option whose value is not one of `known`."""
    options = list(known)
    if value not in options:
        raise InputError(f"{field} {brief(value)} is unknown. {suggest(value, options)}")


def check_whole(field: str, value: object, least: int) -> None:
    """Refuse an option that is not a whole number of at least `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or value.__index__() < least:
        raise InputError(f"{field} is {brief(value)}. Give a whole number, {least} or more.")


def check_flag(field: str, value: object) -> None:
    """Refuse an option that is not true or false."""
    if value not in (True, False):
        raise InputError(f"{field} is {brief(value)}. Give true or false.")


class located:  # noqa: N801 - it reads as a function, and a class is the faster context manager
    """Put `prefix`, a file or a field, in front of any input error raised inside."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, InputError):
            error.args = (f"{self._prefix}{error}",)

"""One decision, in the one form that policies, envs and replays all use."""

from typing import NamedTuple

import numpy as np

from slice_gym.core.compiler.jit import kernel
from slice_gym.core.compiler.memory import copy_into
from slice_gym.core.compiler.struct import Flags, Indices, Ints, Struct
from slice_gym.core.demand import Demand
from slice_gym.core.diagnosis import ACCEPTED, MASKED_ACTION, diagnose
from slice_gym.core.graph import Graph
from slice_gym.core.partial import PartialEmbedding, extend_like, mark_free_hosts, retract_all
from slice_gym.core.placement import (
    UNCHOSEN,
    Placement,
    copy_placement,
    embedding_words,
    new_placement,
    read_words,
    unpack_placement,
)
from slice_gym.core.running import DISPLACED, RUNNING, push
from slice_gym.core.state import EpisodeState, present_request, release
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request

# In place of a cause: the request goes on waiting, or it is rejected and the core finds out why.
UNDECIDED, UNEXPLAINED = -1, -2


class Choice(NamedTuple):
    """Evict some slices. Then place the waiting request or, without an embedding, reject it."""

    embedding: Embedding | None = None
    evicted: tuple[int, ...] = ()
    cause: int = UNEXPLAINED  # of a rejection


class PackedChoice(Struct):
    """A `Choice` for the kernels.

    If it is ACCEPTED with an empty placement, it keeps the VNFs that were placed one by one.
    """

    cause: int
    is_forced: int = 0  # a rejection that the policy did not want, or could not avoid
    evicted_count: int = 0
    evicted: Ints
    placement: Placement


def new_choice(demand: Demand, most_evictions: int) -> PackedChoice:
    """Return a rejection, with room for any other choice."""
    evicted = np.zeros(most_evictions, np.int64)
    return PackedChoice(cause=UNEXPLAINED, evicted=evicted, placement=new_placement(demand))


@kernel
def clear_choice(choice: PackedChoice, cause: int) -> None:
    """Leave a choice with only a cause."""
    choice.cause, choice.is_forced, choice.evicted_count = cause, 0, 0
    choice.placement.configuration, choice.placement.depth = UNCHOSEN, 0


def choice_words(choice: Choice, request: Request) -> Ints:
    """Return its cause, its number of evictions, those slices, and any `embedding_words`."""
    embedding, evicted, cause = choice
    if embedding is None:
        return np.array([cause, len(evicted), *evicted], np.int64)
    words = [ACCEPTED, len(evicted), *evicted, *embedding_words(embedding, request)]
    return np.array(words, np.int64)


@kernel
def read_choice(choice: PackedChoice, graph: Graph, words: Ints) -> None:
    """Store what `choice_words` gave. ACCEPTED with no embedding keeps the placement it has."""
    cause, embedding = words[0], words[2 + words[1] :]
    if cause != ACCEPTED:
        clear_choice(choice, cause)
    elif len(embedding):
        read_words(choice.placement, graph, embedding)
    choice.cause, choice.evicted_count = cause, min(words[1], len(choice.evicted))
    copy_into(choice.evicted, words[2 : 2 + choice.evicted_count])


@kernel
def accept_packed(choice: PackedChoice, packed: Indices) -> None:
    """Make it the choice of a packed placement, with no evictions."""
    choice.cause, choice.evicted_count = ACCEPTED, 0
    unpack_placement(packed, choice.placement)


@kernel
def copy_choice(source: PackedChoice, target: PackedChoice) -> None:
    """Make `target` the same choice as `source`."""
    target.cause, target.is_forced = source.cause, source.is_forced
    target.evicted_count = source.evicted_count
    copy_into(target.evicted, source.evicted)
    copy_placement(source.placement, target.placement)


@kernel
def book_choice(episode: EpisodeState, choice: PackedChoice) -> int:
    """Evict and place as a choice says, and return its cause. One that does not fit is masked."""
    partial, demand, placement = episode.partial, episode.partial.demand, choice.placement
    if placement.depth:
        retract_all(partial)
    evict_for(episode, choice)
    if choice.cause == UNEXPLAINED:
        return diagnose(partial, episode.routes, episode.is_legal, demand.start, demand.stop)
    if choice.cause != ACCEPTED:
        return choice.cause
    if placement.depth == demand.length and demand.start <= placement.configuration < demand.stop:
        partial.placement.configuration, fits = placement.configuration, True
        while fits and partial.placement.depth < demand.length:
            fits = extend_if_free(partial, placement, episode.spare_flags)
    return ACCEPTED if partial.placement.depth == demand.length else MASKED_ACTION


@kernel
def evict_for(episode: EpisodeState, choice: PackedChoice) -> None:
    """Release the slices that a choice evicts, if the rules allow. They come back as requests."""
    for request in choice.evicted[: choice.evicted_count]:
        is_running = 0 <= request < episode.count and episode.running.status[request] == RUNNING
        if is_running and episode.evictions_left > 0 and episode.partial.placement.depth == 0:
            release(episode, request, DISPLACED)
            push(episode.running.evicted, request)
            episode.evictions_left -= 1
            present_request(episode)


@kernel
def extend_if_free(partial: PartialEmbedding, model: Placement, spare_flags: Flags) -> bool:
    """Place the next VNF on the node and routes that `model` has for it, if they have room."""
    mark_free_hosts(partial, spare_flags)
    return bool(spare_flags[model.nodes[partial.placement.depth]]) and extend_like(partial, model)

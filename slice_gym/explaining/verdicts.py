"""Going through an episode again, to say of each decision what else was possible."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from slice_gym.core.choice import UNDECIDED, Choice
from slice_gym.core.simulator import Simulator
from slice_gym.explaining.accounts import Accounts, Units
from slice_gym.explaining.shortages import Examiner, Shortage
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.decision import Attempt, Decision
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode
from slice_gym.model.fines import Meterings
from slice_gym.model.requests import Request
from slice_gym.policies.state import State

KINDS = ACCEPTED, DECLINED, DEAD_END, BLOCKED = "accepted", "declined", "dead_end", "blocked"


@dataclass
class Verdict:
    """One decision, and what the searches found.

    Attributes:
        decision: As the episode has it.
        time: When it was taken.
        request: With its true lifetime and value.
        kind: One of KINDS.
        is_sure: False if a search that decided the kind was cut short.
        possible: For a rejection, an embedding that was there to take.
        attempt: How far the policy came.
        half_placed: That attempt's VNFs, with the router's routes.
        shortages: What the request lacked or, at a dead end, what its attempt did. None if that
            attempt could have been finished.
        profit: What the decision earned, less the fines that it paid.
        use: Under overbooking, each account's share of its capacity at the last metering.
    """

    decision: Decision
    time: float
    request: Request
    kind: str = ACCEPTED
    is_sure: bool = True
    possible: Embedding | None = None
    attempt: Attempt | None = None
    half_placed: Embedding | None = None
    shortages: Sequence[Shortage] | None = None
    profit: float = 0.0
    use: NDArray[np.float32] | None = None


class Review:
    """The verdicts on a valid episode. `idle` sums what was free when arrivals were blocked."""

    def __init__(self, episode: Episode) -> None:
        self.episode, self.name = episode, episode.policy or "agent"
        simulator = self._simulator = Simulator(episode.scenario, episode.seed, episode.requests)
        if episode.stopped_at is not None:
            simulator.run_until(episode.stopped_at)
        self.accounts, self._state = Accounts(simulator), State(simulator)
        self._examiner = Examiner(simulator, self.accounts)
        self.idle = np.zeros(len(self.accounts.capacity))
        self.verdicts = [self._take(*each) for each in enumerate(episode.decisions)]
        self.arrivals = [each for each in self.verdicts if each.decision.trigger == "arrival"]
        self.meterings = None
        if episode.scenario.overbooking is not None:
            timed = ((each.time, each.decision) for each in self.verdicts)
            self.meterings = Meterings(
                episode.scenario, episode.requests, timed, episode.stopped_at
            )

    def _take(self, number: int, decision: Decision) -> Verdict:
        simulator, state = self._simulator, self._state
        verdict = Verdict(decision, state.time, simulator.true_request)
        if state.overbooking is not None:
            usage = np.append(state.node_usage.T, state.link_usage) * UNITS_PER_AMOUNT
            verdict.use = (usage / self.accounts.capacity.clip(min=1)).astype(np.float32)
        if decision.evicted:
            simulator.apply(Choice(None, decision.evicted, UNDECIDED), simulator.request)
        if decision.embedding is None:
            verdict.attempt = self.episode.attempts.get(number)
            self._judge(verdict, self.accounts.free_in(state.workspace.ledger))
        simulator.apply(Choice(decision.embedding), simulator.request)
        verdict.profit = simulator.history.last.profit - simulator.history.last.fines
        return verdict

    def _judge(self, verdict: Verdict, free: Units) -> None:
        examiner, request, attempt = self._examiner, self._simulator.request, verdict.attempt
        examiner.is_sure = True
        verdict.possible = examiner.search(request, free)
        verdict.kind = DEAD_END if attempt and attempt.is_stuck else DECLINED
        if attempt and attempt.configuration is not None and attempt.nodes:
            space = self._state.workspace
            self._state.candidates(request, attempt.configuration, attempt.nodes)
            verdict.half_placed = self._simulator.embedding_of(space.partial.placement, request)
        if verdict.possible is None:
            verdict.kind, verdict.shortages = BLOCKED, examiner.shortages(request, free)
            self.idle += free.clip(min=0) * (request.trigger == "arrival")
        elif attempt and attempt.configuration is not None:
            order = request.configurations[attempt.configuration].order
            begun = request.only(attempt.configuration)
            begun = begun.pinned(dict(zip(order, attempt.nodes, strict=False)))
            if examiner.search(begun, free) is None:
                verdict.kind, verdict.shortages = DEAD_END, examiner.shortages(begun, free)
        verdict.is_sure = examiner.is_sure

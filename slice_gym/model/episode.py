"""A finished episode, and its self-contained record."""

import math
import os
from collections.abc import Iterable
from copy import deepcopy
from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from slice_gym.errors import EmbeddingError, brief
from slice_gym.files import refuse_existing, write_json
from slice_gym.model import record_writer as writer
from slice_gym.model.arrivals import lifetime_shapes
from slice_gym.model.audit import Audit, tally
from slice_gym.model.decision import Attempt, Decision
from slice_gym.model.embedding import Embedding
from slice_gym.model.lifetimes import EXPONENTIAL, LifetimeShape
from slice_gym.model.outages import Outage
from slice_gym.model.requests import Request, Requests
from slice_gym.model.scenario import FIRST_RULES, Scenario


@dataclass(frozen=True, eq=False)
class Episode:
    """All that was decided in one episode, and the metrics that follow.

    Attributes:
        scenario: What was played.
        seed: The seed that fixed its requests and outages.
        requests: The requests, with their true lifetimes.
        embeddings: Where each request was admitted, or None if it was rejected.
        metrics: The results, by name.
        policy: The policy's name, if it is known.
        offline: Whether that policy saw the future.
        live_decisions: What `decisions` returns in a live scenario, and otherwise None.
        reasons: Why each of `decisions` was a rejection, or "". Only an env's episodes have them,
            since a replay finds those of a `Policy` again.
        stopped_at: The time at which a live episode was cut short, if it is overbooked, or if
            slices had been displaced since the last arrival. Otherwise None.
        attempts: How far the policy came with requests that it did not place, by their place in
            `decisions`. `explain` reads them.
    """

    scenario: Scenario
    seed: int
    requests: Requests = field(repr=False)
    embeddings: tuple[Embedding | None, ...] = field(repr=False)
    metrics: dict[str, Any]
    policy: str | None = None
    offline: bool = False
    live_decisions: tuple[Decision, ...] | None = field(default=None, repr=False)
    reasons: tuple[str, ...] | None = field(default=None, repr=False)
    stopped_at: float | None = field(default=None, repr=False)
    attempts: dict[int, Attempt] = field(default_factory=dict, repr=False)

    @cached_property
    def decisions(self) -> tuple[Decision, ...]:
        """Every decision in order: of each arrival, and of each slice that was displaced."""
        if self.live_decisions is not None:
            return self.live_decisions
        return tuple(Decision(i, "arrival", (), each) for i, each in enumerate(self.embeddings))

    @property
    def outages(self) -> tuple[Outage, ...]:
        """The outages that it met, in order of their start."""
        return self.requests.outages.listed(self.scenario.network)

    def verify(self) -> dict[str, float]:
        """Check every decision and the metrics, and return those that were recomputed."""
        requests = self.requests
        if self.live_decisions is None:
            requests = requests.stretch(0, len(self.embeddings))
        Audit(self.scenario, requests, self.stopped_at).check_all(self.decisions)
        if admissions(self.decisions) != tuple(self.embeddings):
            raise EmbeddingError("the embeddings are not those of the arrivals' decisions.")
        is_rejected = [each.embedding is None for each in self.decisions]
        if self.reasons is not None and list(map(bool, self.reasons)) != is_rejected:
            raise EmbeddingError('reasons needs a cause for each rejection, and "" for the rest.')
        measured = tally(self.scenario, requests, self.decisions, 0, self.stopped_at)
        # Drops take back nearly all of a large sum, and leave its rounding.
        gross = {"revenue": measured["cost"], "profit": measured["offered_value"]}
        for name, value in measured.items():
            claimed = self.metrics.get(name, value)
            rounding = max(1e-6, 1e-12 * gross.get(name, 0))
            if not _is_number(claimed) or not math.isclose(claimed, value, abs_tol=rounding):
                raise EmbeddingError(
                    f"metrics.{name} is {brief(claimed)}, but the embeddings give {value}."
                )
        for name in ("accepted", "profit"):
            bound = self.metrics.get(f"{name}_bound")
            if bound is not None and not (_is_number(bound) and bound >= measured[name] - 1e-6):
                raise EmbeddingError(
                    f"metrics.{name}_bound is {brief(bound)}, but {name} is {measured[name]}."
                )
        return measured

    def to_dict(self) -> dict[str, Any]:
        """Return the episode record, ready for JSON."""
        scenario, network = self.scenario, self.scenario.network
        requests = list(islice(self.requests, len(self.embeddings)))
        version = max(map(writer.version_needed, requests), default=1)
        record = {
            "format": writer.FORMAT,
            "version": version,
            "scenario": scenario.name,
            "policy": self.policy,
            "offline": self.offline,
            "seed": self.seed,
            "network": writer.of_network(network),
            "requests": [
                writer.of_request(each, network) | self._extras(each) for each in requests
            ],
        }
        rules = scenario.written_rules()
        if scenario.is_live:
            record |= {
                "version": max(version, writer.LIVE_VERSION),
                "outages": list(map(writer.of_outage, self.outages)),
                **rules,
                "decisions": list(map(writer.of_decision, self.decisions)),
            }
        else:
            record["embeddings"] = [each and writer.of_embedding(each) for each in self.embeddings]
        if rules.keys() - FIRST_RULES:
            record |= {"version": writer.VERSION} | rules
        if scenario.overbooking is not None:
            record |= {"version": writer.VERSION} | writer.of_overbooking(scenario)
        if scenario.hides_lifetimes and set(self._shapes) != {EXPONENTIAL}:
            record["version"] = writer.VERSION
        if self.reasons is not None:
            record["reasons"] = list(self.reasons)
        if self.attempts:
            record["attempts"] = [writer.of_attempt(*each) for each in self.attempts.items()]
        if self.stopped_at is not None:
            record |= {"version": writer.VERSION, "stopped_at": self.stopped_at}
        return record | {
            "metrics": {"seconds": None, "accepted_bound": None} | deepcopy(self.metrics)
        }

    @cached_property
    def _shapes(self) -> list[LifetimeShape]:
        return lifetime_shapes(self.scenario.arrivals, self.scenario.slices)

    def _extras(self, request: Request) -> dict[str, Any]:
        extras: dict[str, Any] = {}
        if self.scenario.hides_lifetimes:
            extras["shown_lifetime"] = self.requests.shown(request.index).lifetime
            if (shape := self._shapes[self.requests.kind[request.index]]) != EXPONENTIAL:
                extras["lifetime_shape"] = asdict(shape)
        if (loads := self.requests.loads) is not None:
            extras |= {
                "sla_penalty": request.sla_penalty,
                "loads": loads.of(request.index).tolist(),
            }
        return extras

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Write the record as JSON.

        Args:
            path: The file to write.
            overwrite: Whether it may already exist.
        """
        refuse_existing(Path(path), overwrite)
        write_json(Path(path), self.to_dict(), indent=None)


def admissions(decisions: Iterable[Decision]) -> tuple[Embedding | None, ...]:
    """Return the embedding, or None, of each arrival among some decisions."""
    return tuple(each.embedding for each in decisions if each.trigger == "arrival")


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300

"""A finished episode, and its self-contained record."""

import math
import os
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from slice_gym.errors import EmbeddingError, brief
from slice_gym.files import refuse_existing, write_json
from slice_gym.model import record_writer
from slice_gym.model.decision import Decision
from slice_gym.model.embedding import Embedding, objective, revenue_to_cost
from slice_gym.model.requests import Request, Requests
from slice_gym.model.scenario import Scenario
from slice_gym.model.validator import Validator


@dataclass(frozen=True, eq=False)
class Episode:
    """One embedding, or None, for each request decided, and the metrics that follow."""

    scenario: Scenario
    seed: int
    requests: Requests = field(repr=False)
    embeddings: tuple[Embedding | None, ...] = field(repr=False)
    metrics: dict[str, Any]
    policy: str | None = None
    offline: bool = False

    @cached_property
    def decisions(self) -> tuple[Decision, ...]:
        """Every decision, in order."""
        return tuple(Decision(i, "arrival", (), each) for i, each in enumerate(self.embeddings))

    def verify(self) -> dict[str, float]:
        """Check every embedding and the metrics, and return those that were recomputed."""
        validator = Validator(self.scenario.network)
        decided = zip(self.requests, self.embeddings, strict=False)
        admitted = [(request, embedding) for request, embedding in decided if embedding is not None]
        for request, embedding in admitted:
            validator.admit(request, embedding)
        accepted, hops = len(admitted), sum(embedding.hops for _, embedding in admitted)
        measured = {
            "requests": len(self.embeddings),
            "accepted": accepted,
            "acceptance": accepted / max(len(self.embeddings), 1),
            "hops": hops,
            "objective": objective(accepted, hops),
            "revenue": sum(request.revenue for request, _ in admitted),
            "cost": sum(request.cost(embedding) for request, embedding in admitted),
        }
        measured["revenue_to_cost"] = revenue_to_cost(measured["revenue"], measured["cost"])
        for name, value in measured.items():
            claimed = self.metrics.get(name, value)
            if not _is_number(claimed) or not math.isclose(claimed, value, abs_tol=1e-6):
                raise EmbeddingError(
                    f"metrics.{name} is {brief(claimed)}, but the embeddings give {value}."
                )
        bound = self.metrics.get("accepted_bound")
        if bound is not None and not (_is_number(bound) and bound >= accepted):
            raise EmbeddingError(
                f"metrics.accepted_bound is {brief(bound)}, but {accepted} are accepted."
            )
        return measured

    def to_dict(self) -> dict[str, Any]:
        """Return the episode record, ready for JSON."""
        network = self.scenario.network
        requests = list(islice(self.requests, len(self.embeddings)))
        return {
            "format": record_writer.FORMAT,
            "version": max(map(record_writer.version_needed, requests), default=1),
            "scenario": self.scenario.name,
            "policy": self.policy,
            "offline": self.offline,
            "seed": self.seed,
            "network": record_writer.of_network(network),
            "requests": [
                record_writer.of_request(each, network) | self._shown(each) for each in requests
            ],
            "embeddings": [
                entry and record_writer.of_embedding(entry) for entry in self.embeddings
            ],
            "metrics": {"seconds": None, "accepted_bound": None} | deepcopy(self.metrics),
        }

    def _shown(self, request: Request) -> dict[str, Any]:
        if not self.scenario.hides_lifetimes:
            return {}
        return {"shown_lifetime": self.requests.shown(request.index).lifetime}

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Write the record as JSON."""
        refuse_existing(Path(path), overwrite)
        write_json(Path(path), self.to_dict(), indent=None)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300

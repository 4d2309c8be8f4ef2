"""A scenario: a network, the slices that ask for it, and how they arrive."""

import hashlib
import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief, check_whole, located
from slice_gym.model.arrivals import Arrivals, Trace
from slice_gym.model.consistency import (
    check_can_meter,
    check_consistent,
    check_evictions,
    check_failures,
    check_numbers,
)
from slice_gym.model.decision import Penalties
from slice_gym.model.draws import draw_fractions
from slice_gym.model.loads import draw_loads
from slice_gym.model.network import Network
from slice_gym.model.outages import Failures
from slice_gym.model.overbooking import Overbooking
from slice_gym.model.requests import Requests
from slice_gym.model.rules import by_path, declared_rules, rule
from slice_gym.model.slices import Slice
from slice_gym.model.streams import SAMPLE_SEED, seed_in_stream

# Stored records and fingerprints hold these rules even at their defaults. Add no other.
FIRST_RULES = ("evictions", "penalties")
_PRICED_SAMPLE = 4_000


@dataclass(frozen=True, eq=False)
class Scenario:
    """Everything that defines an episode except its seed. Make one with `load_scenario`.

    Attributes:
        name: How results label it.
        network: The nodes and links.
        slices: The kinds of request.
        arrivals: A random process, or a trace.
        order: "flexible", or the one configuration that is allowed: "k1", "k2" and so on.
        notes: What loading it merged or assumed.
        hides_lifetimes: Whether policies and observations get a mean in place of the truth.
        failures: How nodes and links fail, or None if they never do.
        evictions: The most running slices that may be evicted for one request.
        penalties: What a drop and a move cost.
        overbooking: How much more than its capacity the network may book, or None.
        stream: Scenarios with different streams share no random draws, at any seeds.
    """

    name: str
    network: Network = field(repr=False)
    slices: tuple[Slice, ...] = field(repr=False)
    arrivals: Arrivals | Trace = field(repr=False)
    order: str = "flexible"
    notes: tuple[str, ...] = field(default=(), repr=False)
    hides_lifetimes: bool = field(default=False, repr=False)
    failures: Failures | None = field(default=None, repr=False)
    evictions: int = rule(
        0,
        label="evictions allowed for one request",
        line="evictions for one request: up to {}",
        makes_live=True,
    )
    penalties: Penalties = rule(
        Penalties(),
        label={
            "drop": "penalty for a drop (times its value)",
            "move": "penalty for each VNF moved",
        },
        line="penalties: {drop:g} × value for a drop, {move:g} for each VNF moved",
        makes_live=True,
    )
    overbooking: Overbooking | None = field(default=None, repr=False)
    stream: int = rule(0, label="random stream", line="random stream: {}", makes_live=False)

    def __post_init__(self) -> None:
        check_consistent(self.network, self.slices, self.arrivals)
        check_evictions(self.evictions)
        for name, declared in RULES.items():
            check_numbers(by_path(name, declared.written(getattr(self, name))))
        if self.failures is not None:
            check_failures(self.failures, self.network, self.usual_span)
        if self.overbooking is not None:
            self.overbooking.check(self.network)
            check_can_meter(self.overbooking, self.slices, self.arrivals)
        if not isinstance(self.order, str) or not re.fullmatch(
            r"flexible|k[1-9]\d{0,5}", self.order
        ):
            raise ScenarioError(f"order is {brief(self.order)}. Use flexible, or k1, k2 and so on.")
        if self.order != "flexible" and int(self.order[1:]) > max(self.most_configurations, 2):
            raise ScenarioError(
                f"order is {self.order}, but no slice of {self.name} has more than "
                f"{self.most_configurations} configurations. Use one of those, or flexible."
            )
        largest = max(kind.largest_demand() for kind in self.slices)
        if largest * np.max(self.arrivals.scale) > limits.AMOUNT:
            raise ScenarioError(
                f"arrivals.scale takes a demand past {limits.AMOUNT:g}. Use smaller factors."
            )
        with located("arrivals "):
            limits.check_count(
                "amounts to draw", self.arrivals.count * self._most_ranges, limits.DRAWN_AMOUNTS
            )

    @cached_property
    def bookable(self) -> Network:
        """The network with the amounts that may be booked. Only overbooking makes them larger."""
        return self.overbooking.bookable(self.network) if self.overbooking else self.network

    @cached_property
    def most_configurations(self) -> int:
        """K, the most configurations of any slice."""
        return max(len(kind.configurations) for kind in self.slices)

    @cached_property
    def most_vnfs(self) -> int:
        """L, the most VNFs of any slice."""
        return max(len(kind.vnfs) for kind in self.slices)

    @property
    def longest_chain(self) -> int:
        """Another name for `most_vnfs`."""
        return self.most_vnfs

    @cached_property
    def _most_draws(self) -> int:
        return max(sum(vnf.drawn for vnf in kind.vnfs) for kind in self.slices)

    @cached_property
    def _mean_lifetimes(self) -> NDArray[np.float64]:
        return self.arrivals.mean_lifetimes(self.slices)

    @cached_property
    def _shown_lifetimes(self) -> NDArray[np.float64]:
        if isinstance(self.arrivals, Trace):
            return self.arrivals.shown_lifetimes(self.slices)
        return self._mean_lifetimes

    @cached_property
    def mean_lifetime(self) -> float | None:
        """That of the arrivals, or else over the slices that leave. None if nothing does."""
        finite = self._mean_lifetimes[np.isfinite(self._mean_lifetimes)]
        if self.arrivals.mean_lifetime is not None or not finite.size:
            return self.arrivals.mean_lifetime
        return float(finite.mean())

    @cached_property
    def _most_ranges(self) -> int:
        return max(len(kind.ranges) for kind in self.slices)

    @cached_property
    def has_graphs(self) -> bool:
        """Whether any slice is more than a chain that is placed in order, on different nodes."""
        return any(
            kind.colocate
            or any(vnf.endpoint for vnf in kind.vnfs)
            or any(option.ends is not None or option.endpoints for option in kind.configurations)
            for kind in self.slices
        )

    @cached_property
    def _values(self) -> NDArray[np.float64]:
        """Each slice's value or, in a trace, each request's."""
        values, trace = np.array([kind.value for kind in self.slices], float), self.arrivals
        if not isinstance(trace, Trace):
            return values
        stated = trace.value if trace.value.size else np.nan
        return np.where(np.isnan(stated), values[trace.kind], stated)

    @cached_property
    def has_values(self) -> bool:
        """Whether any request is worth other than 1."""
        return self.has_prices or bool((self._values != 1).any())

    @cached_property
    def has_prices(self) -> bool:
        """Whether any slice pays by its size and its lifetime."""
        return any(kind.price is not None for kind in self.slices)

    @cached_property
    def mean_value(self) -> float:
        """What a request is worth on average, or 1 if none is worth anything."""
        if self.has_prices:
            return self._mean_priced_value() or 1.0
        weights = None if isinstance(self.arrivals, Trace) else [k.weight for k in self.slices]
        return float(np.average(self._values, weights=weights)) or 1.0

    def _mean_priced_value(self) -> float:
        sample = self
        if isinstance(self.arrivals, Arrivals):
            arrivals = replace(self.arrivals, count=_PRICED_SAMPLE, profile=None)
            sample = replace(self, arrivals=arrivals, failures=None, overbooking=None)
        requests = sample.requests_alone(SAMPLE_SEED)
        return float(requests.valued_at(self._shown_lifetimes[requests.kind]).mean())

    @property
    def can_displace(self) -> bool:
        """Whether a running slice may come back as a request."""
        return self.failures is not None or self.evictions > 0

    @cached_property
    def is_live(self) -> bool:
        """Whether it is judged by profit, as values, failures, evictions and the like make it."""
        has_live_rule = any(RULES[name].makes_live for name in self._changed_rules)
        return bool(self.has_values or self.failures or self.overbooking or has_live_rule)

    @property
    def _changed_rules(self) -> set[str]:
        return {name for name, each in RULES.items() if getattr(self, name) != each.default}

    def written_rules(self) -> dict[str, Any]:
        """Return the rules that a record and `inspect` state. It is internal."""
        names = self._changed_rules.union(FIRST_RULES if self.is_live else ())
        return {k: each.written(getattr(self, k)) for k, each in RULES.items() if k in names}

    @property
    def usual_span(self) -> tuple[float, float]:
        """When an episode starts, and when its last request arrives on average."""
        arrivals = self.arrivals
        if isinstance(arrivals, Trace):
            return arrivals.arrival.item(0), arrivals.arrival.item(-1)
        return 0.0, arrivals.count / (arrivals.rate or np.inf)

    @property
    def is_random(self) -> bool:
        """Whether the seed changes the requests, their loads or the outages."""
        has_random_outages = self.failures is not None and self.failures.is_random
        return self.has_random_requests or has_random_outages or self._has_random_loads

    @cached_property
    def _has_random_loads(self) -> bool:
        stated = self._stated_loads
        are_drawn = self.overbooking and (not stated or any(each is None for each in stated))
        return bool(are_drawn) and any(k.traffic and k.traffic.is_random for k in self.slices)

    @property
    def _stated_loads(self) -> tuple[NDArray[np.float64] | None, ...]:
        return self.arrivals.loads if isinstance(self.arrivals, Trace) else ()

    @property
    def has_random_requests(self) -> bool:
        """Whether the seed changes the requests."""
        stated = self._stated_fractions
        draws_fractions = bool(np.isnan(stated).any() if stated.size else self._most_ranges)
        return draws_fractions or self._draws_nodes or self.arrivals.is_random(self.slices)

    @cached_property
    def _draws_nodes(self) -> bool:
        trace = self.arrivals
        if not (isinstance(trace, Trace) and trace.nodes.size):
            return self._most_draws > 0
        needed = np.array([sum(vnf.drawn for vnf in kind.vnfs) for kind in self.slices])
        return bool(((trace.nodes >= 0).sum(axis=1) < needed[trace.kind]).any())

    @property
    def _stated_fractions(self) -> NDArray[np.float64]:
        return self.arrivals.range_fractions if isinstance(self.arrivals, Trace) else np.zeros(0)

    @cached_property
    def fingerprint(self) -> str:
        """A digest that changes whenever anything that shapes an episode does."""
        network = self.network
        parts = (network.resources, network.duplex, network.nodes, network.links, self.slices)
        digest = hashlib.sha256(repr((parts, self.order)).encode())
        if isinstance(self.arrivals, Trace):
            trace = self.arrivals
            for column in (trace.arrival, trace.lifetime, trace.kind, trace.scale):
                digest.update(column.tobytes())
            digest.update(trace.range_fractions.tobytes())
            digest.update(trace.nodes.tobytes() + trace.value.tobytes())
            if self.hides_lifetimes:
                # Stored results that were shown each slice's own mean must not pass for these.
                shown = self._shown_lifetimes[trace.kind]
                digest.update(shown[shown != self._mean_lifetimes[trace.kind]].tobytes())
        else:
            digest.update(repr(self.arrivals).encode())
        digest.update(b"hidden lifetimes" * self.hides_lifetimes)
        if self.failures is not None or self._changed_rules.intersection(FIRST_RULES):
            digest.update(repr((self.failures, self.evictions, self.penalties)).encode())
        for name in sorted(self._changed_rules.difference(FIRST_RULES)):
            digest.update(repr((name, getattr(self, name))).encode())
        if self.overbooking is not None:
            digest.update(repr(self.overbooking).encode())
            for loads in self._stated_loads:
                digest.update(b"drawn" if loads is None else loads.tobytes())
        for column in vars(self.failures.table).values() if self.failures else ():
            digest.update(column.tobytes())
        return digest.hexdigest()[:16]

    def requests(self, seed: int) -> Requests:
        """Return the requests that `seed` fixes, whatever the policy or the order.

        Args:
            seed: A whole number of 0 or more.
        """
        check_whole("seed", seed, 0)
        requests, seed = self.requests_alone(seed), seed_in_stream(seed, self.stream)
        if self.overbooking is not None:
            stated = [np.zeros(0) if each is None else each for each in self._stated_loads]
            columns = requests.arrival, requests.lifetime, requests.kind
            loads = draw_loads(self.overbooking, self.slices, columns, seed, stated)
            requests = replace(requests, loads=loads)
        if self.failures is None:
            return requests
        span = self.usual_span[0], requests.arrival[-1]
        return replace(requests, outages=self.failures.outages(self.network, seed, *span))

    def requests_alone(self, seed: int) -> Requests:
        """Return the same without their loads and outages. It is internal."""
        rng = np.random.default_rng(seed := seed_in_stream(seed, self.stream))
        arrival, lifetime, kind, scale = self.arrivals.columns(self.slices, rng)
        drawn = self._draw_nodes(kind, rng)
        fractions = draw_fractions(self.slices, kind, self._most_ranges, seed)
        if (stated := self._stated_fractions).size:
            fractions = np.where(np.isnan(stated), fractions, stated)
        shown = self._shown_lifetimes[kind] if self.hides_lifetimes else lifetime
        value = self._values.copy() if isinstance(self.arrivals, Trace) else self._values[kind]
        columns = arrival, lifetime, kind, scale, drawn, fractions, shown, value
        requests = Requests(self.slices, self.order, *columns)
        return (
            replace(requests, value=requests.valued_at(lifetime)) if self.has_prices else requests
        )

    def _draw_nodes(self, kind: NDArray[np.int64], rng: np.random.Generator) -> NDArray[np.int64]:
        drawn = np.zeros((len(kind), self._most_draws), np.int64)
        for index, template in enumerate(self.slices if self._most_draws else ()):
            rows = np.flatnonzero(kind == index)
            for column, vnf in enumerate(vnf for vnf in template.vnfs if vnf.drawn):
                drawn[rows, column] = rng.choice(vnf.nodes or len(self.network.nodes), len(rows))
        if isinstance(self.arrivals, Trace) and self.arrivals.nodes.size:
            return np.where(self.arrivals.nodes < 0, drawn, self.arrivals.nodes)
        return drawn


RULES = declared_rules(Scenario)

"""The parts of the observation for overbooked scenarios. In any other, they are 0."""

import numpy as np

from slice_gym.core.bookings import booking_at, booking_count, bookings_size, write_bookings
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.memory import copy_into, prefetch_items
from slice_gym.core.compiler.struct import FlagTable, Indices, Ints, Singles, SingleTable, Struct
from slice_gym.core.diagnosis import ACCEPTED
from slice_gym.core.forecast import (
    SLOTS_IN_A_PERIOD,
    Forecast,
    added_fine,
    running_fines,
    update_forecast,
)
from slice_gym.core.simulator import Simulator
from slice_gym.core.state import is_over
from slice_gym.env.observation.compact import LIMIT
from slice_gym.env.observation.part import Column, Part, Writer
from slice_gym.env.offers import Offers

_TYPICAL_PENALTY, _TYPICAL_FINES = 5.0, 0.1


class Traffic(Part):
    """The time of day, and what the waiting request's tenant states."""

    day_sine: Column
    day_cosine: Column
    mean_load: Column
    peak_load: Column
    load_noise: Column
    sla_penalty: Column
    running_fines: Column


class NodeTraffic(Part, rows=("node_count",)):
    """The demand on a node's fullest resource. Half is its true capacity."""

    usage: Column
    expected_peak: Column


class LinkTraffic(Part, rows=("pool_count",)):
    """The same for a link's bandwidth."""

    usage: Column
    expected_peak: Column


class EntryFines(Part, rows=("entry_count",)):
    """What each place of the shortlist would add in fines, over a third of the request's pay."""

    expected_fine: Column


def traffic_parts(has_traffic: bool, has_nodes: bool) -> tuple[type[Part], ...]:
    """Return the parts that lie together, which are all but `EntryFines`."""
    return ((Traffic,) + (NodeTraffic, LinkTraffic) * has_nodes) * has_traffic


class TrafficScratch(Struct):
    """One env's scratch space. An `_at` is where a part starts."""

    forecast: Forecast
    offers: Offers
    bookings: Indices
    pool_of_row: Indices  # of `LinkTraffic`
    values: Singles  # of the parts that lie together
    links_at: int  # within `values`; or 0 if there is no such part
    stamp: int = 0  # the episode's, when `values` were written
    at: int
    fines_at: int


class TrafficScratches(Struct):
    """Those of a batch."""

    envs: list[TrafficScratch]


@kernel
def write_traffic(
    batch: TrafficScratches, flats: SingleTable, outs: SingleTable, masks: FlagTable, rows: Ints
) -> None:
    """Write the parts for the envs in `rows`."""
    for row in rows:  # a batch's forecasts outgrow the cache
        scratch = batch.envs[row]
        if scratch.stamp != scratch.forecast.episode.stamp:
            prefetch_items(scratch.forecast.mean, 0, scratch.forecast.mean.size)
    for row in rows:
        scratch, out = batch.envs[row], outs[row]
        episode = scratch.forecast.episode
        if episode.is_metered and scratch.stamp != episode.stamp:
            scratch.stamp = episode.stamp
            update_forecast(scratch.forecast)
            _write_overview(scratch.forecast, scratch.values)
            if scratch.links_at:
                _write_elements(scratch)
        copy_into(out[scratch.at :], scratch.values)
        for place in range(scratch.offers.count):
            fine = _fine_of(scratch, place) if episode.is_metered else 0.0
            at = scratch.fines_at + place * EntryFines.width
            out[at + EntryFines.expected_fine] = LIMIT * min(fine, 1.0)


@kernel
def _write_overview(forecast: Forecast, out: Singles) -> None:
    angle = 2 * np.pi * forecast.episode.time / forecast.statements.period
    out.fill(0)
    out[Traffic.day_sine], out[Traffic.day_cosine] = (
        (1 + np.sin(angle)) / 2,
        (1 + np.cos(angle)) / 2,
    )
    if forecast.has_fines:
        fines = running_fines(forecast)
        out[Traffic.running_fines] = fines / (fines + _TYPICAL_FINES)
    if is_over(forecast.episode):
        return
    total = 0.0
    for load in forecast.load:
        total, out[Traffic.peak_load] = total + load, max(out[Traffic.peak_load], load)
    out[Traffic.mean_load] = min(total / max(forecast.presence, 1e-9), 1.0)
    out[Traffic.load_noise] = forecast.noise / (forecast.noise + 1)
    out[Traffic.sla_penalty] = forecast.penalty / (forecast.penalty + _TYPICAL_PENALTY)


@kernel
def _write_elements(scratch: TrafficScratch) -> None:
    graph = scratch.forecast.episode.partial.ledger.graph
    for resource in range(len(graph.node_capacity)):
        for node in range(graph.node_count):
            out = scratch.values[Traffic.width + node * NodeTraffic.width :]
            _raise_to(scratch.forecast, resource * graph.node_count + node, out)
    for row in range(len(scratch.pool_of_row)):
        out = scratch.values[scratch.links_at + row * LinkTraffic.width :]
        _raise_to(
            scratch.forecast,
            graph.node_capacity.size + int(np.int64(scratch.pool_of_row[row])),
            out,
        )


@hot
def _raise_to(forecast: Forecast, account: int, out: Singles) -> None:
    """Let a node's or a link's columns show an account, if that is its fullest."""
    meter, peak = forecast.episode.meter, 0.0
    usage = meter.usage[account] / max(meter.capacity[account], 1.0)
    for slot in range(SLOTS_IN_A_PERIOD):
        peak = peak if peak > forecast.mean[account, slot] else forecast.mean[account, slot]
    out[NodeTraffic.usage] = max(out[NodeTraffic.usage], min(usage / 2, 1.0))
    out[NodeTraffic.expected_peak] = max(out[NodeTraffic.expected_peak], min(peak / 2, 1.0))


@kernel
def _fine_of(scratch: TrafficScratch, place: int) -> float:
    offer, partial, fine = scratch.offers.choices[place], scratch.forecast.episode.partial, 0.0
    if offer.cause == ACCEPTED:
        write_bookings(partial.ledger.graph, partial.demand, offer.placement, scratch.bookings)
        for index in range(booking_count(scratch.bookings)):
            account, amount = booking_at(scratch.bookings, index)
            fine += added_fine(scratch.forecast, account, amount)
    return fine


class TrafficWriter(Writer):
    """Writes the parts. The graph observation has a row for each direction of every link."""

    write_rows, batch_type = staticmethod(write_traffic), TrafficScratches

    def __init__(
        self,
        simulator: Simulator,
        spans: dict[str, slice],
        is_graph: bool,
        forecast: Forecast,
        offers: Offers,
    ) -> None:
        pools, at = simulator.graph.pool, spans[Traffic.name].start
        links, partial = spans.get(LinkTraffic.name), simulator.episode.partial
        size = bookings_size(partial.demand, len(partial.placement.arcs))
        self.scratch = TrafficScratch(
            forecast=forecast,
            offers=offers,
            bookings=np.zeros(size * (offers.count > 0), np.uint32),
            pool_of_row=pools if is_graph else np.unique(pools),
            values=np.zeros((links or spans[Traffic.name]).stop - at, np.float32),
            links_at=links.start - at if links else 0,
            at=at,
            fines_at=spans.get(EntryFines.name, slice(0, 0)).start,
        )

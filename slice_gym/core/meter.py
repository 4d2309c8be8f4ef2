"""The meter of an overbooked episode: what the slices really use, and the fines for overload."""

import numpy as np

from slice_gym.core.bookings import (
    USUAL_WORDS,
    account_capacities,
    booking_at,
    booking_count,
    bookings_after,
)
from slice_gym.core.catalogue import Stream
from slice_gym.core.compiler.jit import hot, kernel
from slice_gym.core.compiler.memory import prefetch_items
from slice_gym.core.compiler.struct import Floats, FloatTable, Indices, Struct
from slice_gym.core.graph import build_graph
from slice_gym.core.running import RUNNING, Running, placement_of
from slice_gym.model.overbooking import OVERLOAD_FACTOR, SAME_INSTANT
from slice_gym.model.scenario import Scenario

# The totals, as `fine_metrics` takes them.
FINES, LOAD, UNSERVED, METERED, VIOLATED, _TOTALS = range(6)
# The columns of `Meter.hidden`. A slice's load, and what was not served of it, come in pairs: all
# so far, and the part since the decision that `_DUE_AT` numbers.
_ALL, _DUE, _DUE_AT, _HIDDEN_COLUMNS = 0, 2, 4, 5
NO_END = 1 << 62


class Meter(Struct):
    """Its totals are `due` until the next decision, and `paid` from then on."""

    interval: float
    next: int = 0  # the number of the next metering, which is also how many have passed
    payments: int = 0
    capacity: Floats  # the true one, by account
    usage: Floats  # at the last metering, by account
    served: Floats  # the share of that usage which was served
    sla_penalty: Floats  # by slice
    due: Floats
    paid: Floats
    staying: Indices  # scratch, like the next: the slices of a metering, and their loads
    loads: Floats
    hidden: FloatTable  # by request, if lifetimes are hidden: what a fork needs to count again


def true_capacities(scenario: Scenario) -> Floats:
    """Return each account's, which is less than may be booked; or none without overbooking."""
    if scenario.overbooking is None:
        return np.zeros(0)
    return account_capacities(build_graph(scenario.network))


def new_meter(scenario: Scenario, capacity: Floats, count: int) -> Meter:
    """Make room for that many requests."""
    overbooking, slices = scenario.overbooking, scenario.slices
    if overbooking is None:
        count, slices = 0, ()
    return Meter(
        interval=overbooking.interval if overbooking else 0.0,
        capacity=capacity,
        usage=np.zeros(len(capacity)),
        served=np.zeros(len(capacity)),
        sla_penalty=np.array([kind.sla_penalty for kind in slices]),
        due=np.zeros(_TOTALS),
        paid=np.zeros(_TOTALS),
        staying=np.zeros(count, np.uint32),
        loads=np.zeros(count),
        hidden=np.zeros((count * scenario.hides_lifetimes, _HIDDEN_COLUMNS)),
    )


@kernel
def clear_meter(meter: Meter) -> None:
    """Start again at time 0."""
    meter.next = meter.payments = 0
    meter.usage.fill(0.0)
    meter.due.fill(0.0)
    meter.paid.fill(0.0)
    meter.hidden.fill(0.0)


@kernel
def meterings_before(meter: Meter, time: float, is_inclusive: bool) -> int:
    """Return how many meterings come before a time or, if inclusive, at it too."""
    if is_inclusive:
        return int(np.floor(time / meter.interval * (1 + SAME_INSTANT))) + 1
    return int(np.ceil(time / meter.interval * (1 - SAME_INSTANT)))


@kernel
def run_meter(meter: Meter, running: Running, stream: Stream, stop: int) -> None:
    """Take the meterings up to `stop`. Nothing is decided between them, but slices may leave."""
    if meter.next >= stop:
        return
    count = 0
    for request in running.listed[: running.listed_count]:
        meter.staying[count] = request
        count += running.status[request] == RUNNING
    while meter.next < stop:
        count = _add_up_usage(meter, running, stream, count)
        for account in range(len(meter.usage)):
            usage, capacity = meter.usage[account], meter.capacity[account]
            meter.served[account] = capacity / usage if usage > capacity * OVERLOAD_FACTOR else 1.0
        for place in range(count):
            _serve(meter, running, stream, meter.staying[place], meter.loads[place])
        meter.next = meter.next + 1 if count else stop


@kernel
def _add_up_usage(meter: Meter, running: Running, stream: Stream, count: int) -> int:
    """Keep those of the first `count` that still stay, add up their use, and return their count."""
    usage, kept = meter.usage, 0
    for request in meter.staying[:count]:  # these reads miss the cache, and here they overlap
        place = stream.load_starts[request] + meter.next - stream.load_first[request]
        if place < stream.load_starts[np.int64(request) + 1]:
            meter.staying[kept], meter.loads[kept] = request, stream.load_values[place]
            prefetch_items(running.placements, running.placed_at[request], USUAL_WORDS)
            kept += 1
    usage.fill(0.0)
    for place in range(kept):
        load = meter.loads[place]
        bookings = bookings_after(placement_of(running, meter.staying[place]))
        for index in range(booking_count(bookings)):
            account, amount = booking_at(bookings, index)
            usage[account] += load * amount
    return kept


@hot
def _serve(meter: Meter, running: Running, stream: Stream, request: int, load: float) -> None:
    """A slice is served the least share of any account that it has booked."""
    bookings, served, share = bookings_after(placement_of(running, request)), meter.served, 1.0
    for index in range(booking_count(bookings)):
        account = booking_at(bookings, index)[0]
        share = served[account] if served[account] < share else share
    _add_pay(meter, stream, request, load, load * (1 - share), meter.due)
    meter.due[METERED] += 1
    meter.due[VIOLATED] += share < 1
    if len(meter.hidden):
        row = meter.hidden[request]
        if row[_DUE_AT] != meter.payments:
            row[_DUE], row[_DUE + 1], row[_DUE_AT] = 0.0, 0.0, meter.payments
        for pair in (_ALL, _DUE):
            row[pair] += load
            row[pair + 1] += load * (1 - share)


@hot
def _add_pay(
    meter: Meter, stream: Stream, request: int, load: float, unserved: float, totals: Floats
) -> None:
    """Add to the totals that depend on a request's true value and lifetime."""
    pay = stream.value[request] / stream.lifetime[request] * meter.interval
    totals[FINES] += meter.sla_penalty[stream.kind[request]] * pay * unserved
    totals[LOAD] += pay * load
    totals[UNSERVED] += pay * unserved


@kernel
def pay_fines(meter: Meter) -> float:
    """Count all that is due as paid, and return its fines."""
    fines: float = meter.due[FINES]
    for total in range(_TOTALS):
        meter.paid[total] += meter.due[total]
        meter.due[total] = 0.0
    meter.payments += 1
    return fines


@kernel
def recount_fines(meter: Meter, stream: Stream) -> None:
    """Add them up again, after hidden lifetimes were drawn anew."""
    meter.due[:METERED].fill(0.0)
    meter.paid[:METERED].fill(0.0)
    for request in range(len(meter.hidden)):
        row = meter.hidden[request]
        if row[_ALL] > 0:
            is_due = row[_DUE_AT] == meter.payments
            load, unserved = is_due * row[_DUE], is_due * row[_DUE + 1]
            _add_pay(meter, stream, request, load, unserved, meter.due)
            _add_pay(meter, stream, request, row[_ALL] - load, row[_ALL + 1] - unserved, meter.paid)

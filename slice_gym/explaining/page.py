"""The data of an episode's page, and the one file that holds it with its script and its styles."""

import html
import json
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from importlib.resources import files
from string import Template
from typing import Any

import numpy as np

from slice_gym.explaining.sentences import request_lines, verdict_text
from slice_gym.explaining.summary import caveats, differences, sections
from slice_gym.explaining.verdicts import Review, Verdict
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import DEPARTURE_FACTOR, Request

_DAY = 86_400  # with such a period, and an episode that outlasts it, times are surely in seconds
Data = dict[str, Any]
# A step of the page has each side's decision, or None where only the other side had to decide.
Step = tuple[Verdict | None, ...]


def page_html(reviews: Sequence[Review]) -> str:
    """Return the page of one episode, or of two on the same requests."""
    data, folder = page_data(reviews), files("slice_gym.explaining")
    template, script, style = (
        folder.joinpath(f"page.{kind}").read_text("utf-8") for kind in ("html", "js", "css")
    )
    # Without a "<", no name can end the element that holds it.
    text = json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    title = html.escape(data["title"]).encode("ascii", "xmlcharrefreplace").decode()
    return Template(template).substitute(title=title, data=text, script=script, style=style)


def page_data(reviews: Sequence[Review]) -> Data:
    """Return all that the script shows. It grows with the decisions, and no faster."""
    from slice_gym.pictures.spread_map import spread_map  # matplotlib is slow to import

    episode, accounts, steps = reviews[0].episode, reviews[0].accounts, _steps(reviews)
    times = [next(filter(None, step)).time for step in steps]
    shapes: dict[tuple[str, ...], int] = {}
    sides = [
        _side(review, [step[index] for step in steps], times, shapes)
        for index, review in enumerate(reviews)
    ]
    names, network = " and ".join(each.name for each in reviews), episode.scenario.network
    return {
        "title": f"{names} on {episode.scenario.name}, seed {episode.seed}",
        "map": spread_map(network),
        "elements": accounts.element_names,
        "links": [[link.source, link.target] for link in network.links],
        "groups": accounts.groups,
        "accounts": {
            "group": accounts.group.tolist(),
            "place": accounts.place,
            "element": accounts.element,
            "capacity": (accounts.capacity / UNITS_PER_AMOUNT).tolist(),
        },
        "times": [_rounded(time) for time in times],
        "isDaily": times[-1] > _DAY
        and any(k.traffic and k.traffic.period == _DAY for k in episode.scenario.slices),
        "score": "profit" if episode.scenario.is_live else "accepted",
        "shapes": list(shapes),
        "sides": sides,
        "differences": differences(*reviews)._asdict() if len(reviews) == 2 else None,
    }


def _rounded(value: float) -> float:
    return float(f"{value:.9g}")


def _steps(reviews: Sequence[Review]) -> list[Step]:
    """Merge the decisions by time. Arrivals are shared, and come last at their instant."""
    places, steps = [0] * len(reviews), []
    while any(at < len(each.verdicts) for at, each in zip(places, reviews, strict=True)):
        heads = [each.verdicts[at : at + 1] for at, each in zip(places, reviews, strict=True)]
        keys = [_order(head[0]) if head else (np.inf, True, 0, "") for head in heads]
        steps.append(
            tuple(h[0] if key == min(keys) else None for h, key in zip(heads, keys, strict=True))
        )
        places = [at + (key == min(keys)) for at, key in zip(places, keys, strict=True)]
    return steps


def _order(verdict: Verdict) -> tuple[float, bool, int, str]:
    index, trigger, _, _ = verdict.decision
    return verdict.time, trigger == "arrival", index, trigger


def _side(
    review: Review,
    verdicts: Sequence[Verdict | None],
    times: list[float],
    shapes: dict[tuple[str, ...], int],
) -> Data:
    resources, outages = review.episode.scenario.network.resources, review.episode.requests.outages
    requests = []
    for request in (each.request for each in review.arrivals):
        shape = shapes.setdefault(tuple(request_lines(request, resources)), len(shapes))
        lifetime = request.lifetime and _rounded(request.lifetime)
        requests.append([request.slice, lifetime, _rounded(request.value), shape])
    spans = zip(outages.element.tolist(), outages.start.tolist(), outages.end.tolist(), strict=True)
    return {
        "name": review.name,
        "requests": requests,
        "decisions": [each and _decision(each, review) for each in verdicts],
        "stays": _stays(review, verdicts, times),
        "outages": [[each, bisect_left(times, a), bisect_left(times, b)] for each, a, b in spans],
        "overloads": _overloads(review, times),
        "tables": [each._asdict() for each in sections(review)],
        "notes": caveats(review),
    }


def _decision(verdict: Verdict, review: Review) -> Data:
    decision, request = verdict.decision, verdict.request
    lacks = {each.account for shortage in verdict.shortages or () for each in shortage.lacks}
    parts = {
        "placed": _drawn(request, decision.embedding),
        "half": _drawn(request, verdict.half_placed),
        "possible": _drawn(request, verdict.possible),
        "lacks": sorted(lacks),
        "use": None if verdict.use is None else np.rint(100 * verdict.use).astype(int).tolist(),
    }
    return {
        "request": decision.request,
        "trigger": decision.trigger,
        "kind": verdict.kind,
        "text": verdict_text(verdict, review.accounts),
        "profit": _rounded(verdict.profit),
    } | {name: part for name, part in parts.items() if part}


def _drawn(request: Request, embedding: Embedding | None) -> list[Any] | None:
    if embedding is None:
        return None
    order = request.configurations[embedding.configuration].order
    return [[request.vnfs[vnf].name for vnf in order], embedding.nodes, embedding.routes]


def _stays(review: Review, verdicts: Sequence[Verdict | None], times: list[float]) -> list[Any]:
    """Return each placing: its request, the steps that it was there for, and what it booked."""
    stays: list[list[Any]] = []
    latest: dict[int, list[Any]] = {}
    requests = review.episode.requests
    leaves = ((requests.arrival + requests.lifetime) * DEPARTURE_FACTOR).tolist()
    for step, verdict in enumerate(verdicts):
        if verdict is None:
            continue
        index, trigger, evicted, embedding = verdict.decision
        for each in evicted:
            latest[each][2] = step
        if trigger == "failure":  # all that it hits leave at once
            latest[index][2] = bisect_left(times, verdict.time)
        if embedding is not None:
            taken = review.accounts.taken(verdict.request, embedding)
            amounts = [units / UNITS_PER_AMOUNT for units in taken.values()]
            # Even with no time left, a slice stays while those that it evicted are decided.
            stop = max(step + 1, bisect_left(times, leaves[index]))
            while (
                stop < len(times) and times[stop] == verdict.time and _is_eviction(verdicts[stop])
            ):
                stop += 1
            latest[index] = [index, step + 1, stop, list(taken), amounts]
            stays.append(latest[index])
    return stays


def _is_eviction(verdict: Verdict | None) -> bool:
    return verdict is None or verdict.decision.trigger == "eviction"


def _overloads(review: Review, times: list[float]) -> dict[int, dict[int, int]]:
    """Return each account's worst load in percent, under the step that follows its meterings."""
    worst: dict[int, dict[int, int]] = {}
    if review.meterings is None or (overbooking := review.episode.scenario.overbooking) is None:
        return worst
    passed = [overbooking.meterings_before(time) for time in times]
    for key, (meterings, loads) in review.meterings.overloads.items():
        account = review.accounts.number[key]
        for metering, load in zip(meterings.tolist(), loads.tolist(), strict=True):
            at_step = worst.setdefault(min(bisect_right(passed, metering), len(times) - 1), {})
            at_step[account] = max(at_step.get(account, 0), round(100 * load))
    return worst

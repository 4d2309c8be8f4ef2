"""The tables that sum up the verdicts on an episode."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

import numpy as np

from slice_gym.core.ledger import DOWN
from slice_gym.explaining.accounts import Accounts
from slice_gym.explaining.sentences import number
from slice_gym.explaining.shortages import Shortage
from slice_gym.explaining.verdicts import ACCEPTED, BLOCKED, DEAD_END, KINDS, Review, Verdict
from slice_gym.model.embedding import Embedding

_MOST_ROWS, _MOST_SLICES, _MOST_PLACES = 6, 12, 3
_HEADINGS = [kind.replace("_", " ") for kind in KINDS]


class Section(NamedTuple):
    """A table under a sentence. Its first `labels` columns hold words."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    labels: int = 1


def sections(review: Review) -> list[Section]:
    """Return the tables that have anything to say."""
    arrivals = review.arrivals
    blocked, stuck = ([each for each in arrivals if each.kind == k] for k in (BLOCKED, DEAD_END))
    tables = [
        _kinds(review),
        _by_slice(arrivals),
        _by_quarter(arrivals, "size", "A size is all demands and bandwidths together.", _size),
        _by_quarter(arrivals, "lifetime", "", lambda each: each.request.lifetime or 0),
        _placements(review),
        _dead_ends(stuck, review.accounts),
        _lacking("What the attempts at those dead ends lacked.", stuck, review.accounts),
        _lacking(
            "What blocked requests lacked. Some have several cures.", blocked, review.accounts
        ),
        _idle(review, len(blocked)),
        _displacements(review),
        _fines(review),
    ]
    return [table for table in tables if table.rows]


def caveats(review: Review) -> list[str]:
    """Say where the kinds may be wrong."""
    notes = []
    if unsure := sum(not each.is_sure for each in review.arrivals):
        notes.append(
            f"The search was cut short on {unsure} of {review.name}'s arrivals. Those count as "
            "blocked, or as dead ends, though a longer search might find a way."
        )
    if review.episode.reasons and _has_lost_attempts(review):
        notes.append(
            f"The record of {review.name} has no half-finished placements, so its dead ends count "
            "as declined. Play it again with run_episode."
        )
    return notes


def _has_lost_attempts(review: Review) -> bool:
    reasons = zip(review.verdicts, review.episode.reasons or (), strict=True)
    return not review.episode.attempts and any(
        each.possible and reason != "declined" for each, reason in reasons
    )


def differences(review: Review, other: Review) -> Section:
    """Return the arrivals by what each of two policies made of them."""
    pairs = Counter((a.kind, b.kind) for a, b in zip(review.arrivals, other.arrivals, strict=True))
    rows = [
        [heading, *(str(pairs[kind, others]) for others in KINDS)]
        for kind, heading in zip(KINDS, _HEADINGS, strict=True)
    ]
    title = f"The same arrivals, with {review.name} in the rows and {other.name} in the columns."
    return Section(title, ["", *_HEADINGS], rows)


def _value(verdicts: Sequence[Verdict]) -> str:
    return number(sum(each.request.value for each in verdicts if each.kind != ACCEPTED))


def _kinds(review: Review) -> Section:
    meanings = (
        "it was placed",
        "it fitted, and was refused",
        "it fitted, but not as the policy began",
        "nothing fitted",
    )
    rows = []
    for kind, heading, meaning in zip(KINDS, _HEADINGS, meanings, strict=True):
        those = [each for each in review.arrivals if each.kind == kind]
        share = len(those) / len(review.arrivals)
        rows.append([heading, meaning, str(len(those)), f"{share:.1%}", _value(those)])
    offered = sum(each.request.value for each in review.arrivals)
    earned = sum(each.profit for each in review.verdicts)
    title = f"{review.name} earned {number(earned)} of the {number(offered)} that was offered."
    rejected = sum(each.request.value for each in review.arrivals if each.kind != ACCEPTED)
    if (later := offered - earned - rejected) > 1e-9 * offered:
        title += f" Drops, moves and fines cost {number(later)}."
    return Section(title, ["kind", "meaning", "arrivals", "share", "value lost"], rows, 2)


def _grouped(title: str, heading: str, groups: dict[str, list[Verdict]]) -> Section:
    rows = []
    for name, those in groups.items():
        counts = Counter(each.kind for each in those)
        rows.append([name, *(str(counts[kind]) for kind in KINDS), _value(those)])
    return Section(title, [heading, *_HEADINGS, "value lost"], rows if len(rows) > 1 else [])


def _by_slice(arrivals: Sequence[Verdict]) -> Section:
    commonest = dict(Counter(each.request.slice for each in arrivals).most_common(_MOST_SLICES))
    groups: dict[str, list[Verdict]] = {name: [] for name in sorted(commonest)}
    for each in arrivals:
        name = each.request.slice if each.request.slice in commonest else "(all others)"
        groups.setdefault(name, []).append(each)
    return _grouped("By kind of slice.", "slice", groups)


def _size(verdict: Verdict) -> float:
    return verdict.request.revenue / (verdict.request.lifetime or 1)


def _by_quarter(
    arrivals: Sequence[Verdict], name: str, note: str, measure: Callable[[Verdict], float]
) -> Section:
    """Group by each value if there are few, and otherwise in quarters."""
    values = np.array([float(f"{measure(each):.9g}") for each in arrivals])
    edges = np.unique(values)
    if len(edges) > _MOST_ROWS:
        edges = np.quantile(values, [0.25, 0.5, 0.75, 1], method="lower")
    groups, places = dict[str, list[Verdict]](), edges.searchsorted(values)
    for place in np.unique(places):
        members = np.flatnonzero(places == place).tolist()
        ends = dict.fromkeys(map(number, (values[members].min(), values[members].max())))
        groups.setdefault(" to ".join(ends), []).extend(arrivals[index] for index in members)
    return _grouped(f"By {name}. {note}".strip(), name, groups)


def _placements(review: Review) -> Section:
    placed, stuck = defaultdict[tuple[str, str], list[Embedding]](list), Counter[tuple[str, str]]()
    for each in review.arrivals:
        request, embedding, attempt = each.request, each.decision.embedding, each.attempt
        if embedding is not None:
            placed[request.slice, request.configurations[embedding.configuration].name] += [
                embedding
            ]
        elif each.kind == DEAD_END and attempt and attempt.configuration is not None:
            stuck[request.slice, request.configurations[attempt.configuration].name] += 1
    rows, commonest = [], stuck + Counter({key: len(those) for key, those in placed.items()})
    for key, _ in sorted(commonest.most_common(_MOST_SLICES + _MOST_ROWS)):
        those, host, hops = placed[key], "", ""
        for node, count in Counter(each.nodes[0] for each in those).most_common(1):
            host = f"{review.accounts.element_names[node]} ({count / len(those):.0%})"
            hops = f"{fmean(each.hops for each in those):.1f}"
        rows.append([*key, host, str(len(those)), hops, str(stuck[key])])
    title = "By configuration. Each hop takes bandwidth that later requests may lack."
    header = ["slice", "configuration", "usual first node", "accepted", "mean hops", "dead end"]
    return Section(title, header, rows, 3)


def _dead_ends(stuck: Sequence[Verdict], accounts: Accounts) -> Section:
    nodes = Counter(each.attempt.nodes[-1] for each in stuck if each.attempt and each.attempt.nodes)
    rows = [[accounts.element_names[n], str(count)] for n, count in nodes.most_common(_MOST_ROWS)]
    return Section("Where the last VNF before a dead end was put.", ["node", "dead ends"], rows)


def _cures(shortages: Sequence[Shortage], accounts: Accounts) -> Iterator[tuple[str, set[str]]]:
    """Yield what each shortage is of, and its places."""
    for lacks, is_too_slow in shortages:
        names = {
            "a repair" if each.free == DOWN else accounts.groups[accounts.group[each.account]]
            for each in lacks
        }
        yield (
            " and ".join(sorted(names) + ["delay"] * is_too_slow),
            {accounts.place[each.account] for each in lacks},
        )
    if not shortages:
        yield "it fits no empty network", set()


def _lacking(title: str, verdicts: Sequence[Verdict], accounts: Accounts) -> Section:
    counts, places = Counter[str](), defaultdict[str, Counter[str]](Counter)
    for each in verdicts:
        for name, those in () if each.shortages is None else _cures(each.shortages, accounts):
            counts[name] += 1
            places[name].update(sorted(those))
    rows = [
        [
            name,
            ", ".join(f"{p} ({n})" for p, n in places[name].most_common(_MOST_PLACES)),
            str(count),
        ]
        for name, count in counts.most_common(_MOST_ROWS)
    ]
    return Section(title, ["lacked", "most often on", "requests"], rows, 2)


def _idle(review: Review, blocked: int) -> Section:
    accounts, rows = review.accounts, []
    for group, name in enumerate(accounts.groups if blocked else ()):
        members = np.flatnonzero((accounts.group == group) & (accounts.bookable > 0))
        free, capacity = review.idle[members] / blocked, accounts.bookable[members]
        if free.any():
            most = np.argsort(-free, kind="stable")[:_MOST_PLACES]
            places = (f"{accounts.place[members[i]]} ({free[i] / capacity[i]:.0%})" for i in most)
            rows.append([name, ", ".join(places), f"{free.sum() / capacity.sum():.0%}"])
    title = "What was free, but of no use, when requests were blocked."
    return Section(title, ["resource", "most of it on", "free"], rows, 2)


def _failed_element(verdict: Verdict, review: Review) -> int:
    previous, outages = verdict.request.previous, review.episode.requests.outages
    assert previous is not None
    used = {*previous.nodes, *(node for route in previous.routes for node in route)}
    used |= {
        review.accounts.link_element(*hop) for each in previous.routes for hop in pairwise(each)
    }
    down = outages.element[(outages.start <= verdict.time) & (verdict.time < outages.end)]
    return min(used.intersection(down.tolist()))


def _displacements(review: Review) -> Section:
    evictor, by_origin = dict[int, str](), defaultdict(list)
    for each in review.verdicts:
        evictor |= dict.fromkeys(each.decision.evicted, each.request.slice)
        if each.decision.trigger == "eviction":
            by_origin[f"eviction for {evictor[each.request.index]}"].append(each)
        elif each.decision.trigger == "failure":
            name = review.accounts.element_names[_failed_element(each, review)]
            by_origin[f"failure of {name}"].append(each)
    ranked = sorted(
        by_origin.items(), key=lambda pair: (sum(v.profit for v in pair[1]), -len(pair[1]))
    )
    if rest := [each for _, those in ranked[_MOST_ROWS:] for each in those]:
        ranked[_MOST_ROWS:] = [("(all others)", rest)]
    penalties, rows = review.episode.scenario.penalties, []
    for origin, those in ranked:
        dropped = [each for each in those if each.kind != ACCEPTED]
        moved = sum(v.request.moved_vnfs(e) for v in those if (e := v.decision.embedding))
        lost = -penalties.profit(0, sum(each.request.value for each in dropped), moved)
        avoidable = sum(each.kind != BLOCKED for each in dropped)
        rows.append(
            [origin, *map(str, (len(those), len(dropped), avoidable, moved)), number(lost + 0)]
        )
    header = ["origin", "displaced", "dropped", "though it fitted", "VNFs moved", "profit lost"]
    return Section("Where the drops and the moves came from.", header, rows)


def _fines(review: Review) -> Section:
    meterings, accounts, rows = review.meterings, review.accounts, []
    fines = meterings.fines_by_account() if meterings else {}
    ranked = sorted(filter(fines.__getitem__, fines), key=fines.__getitem__, reverse=True)
    for account in ranked[:_MOST_ROWS]:
        assert meterings is not None
        _, loads = meterings.overloads[account]
        name = accounts.name(accounts.number[account])
        rows.append([name, str(len(loads)), f"{loads.max():.0%}", number(fines[account])])
    if rest := ranked[_MOST_ROWS:]:
        rows.append(["(all others)", "", "", number(sum(map(fines.__getitem__, rest)))])
    title = "Where the fines came from. Each counts where its slice was cut most."
    return Section(title, ["overloaded", "meterings", "worst load", "fines"], rows)

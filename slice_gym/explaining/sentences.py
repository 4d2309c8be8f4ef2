"""One decision, and one request, in words."""

from collections.abc import Sequence

from slice_gym.core.ledger import DOWN
from slice_gym.explaining.accounts import Accounts
from slice_gym.explaining.shortages import Shortage
from slice_gym.explaining.verdicts import BLOCKED, DECLINED, Verdict
from slice_gym.model.amounts import UNITS_PER_AMOUNT
from slice_gym.model.embedding import Embedding
from slice_gym.model.requests import Request


def number(value: float) -> str:
    """Return a number with few digits, and with no exponent unless it is tiny."""
    return f"{value:,.0f}" if abs(value) >= 1_000 else f"{value:.4g}"


def request_lines(request: Request, resources: Sequence[str]) -> list[str]:
    """Return a line for each configuration, with its demands and its links."""
    lines = []
    for option in request.configurations:
        demands, names = (
            option.demands_of(request.vnfs),
            [request.vnfs[v].name for v in option.order],
        )
        vnfs = [
            f"{name} ({'/'.join(map(number, demands[vnf]))})"
            for name, vnf in zip(names, option.order, strict=True)
        ]
        sizes = [
            number(size) + ("" if limit is None else f" within {number(limit)} ms")
            for size, limit in zip(option.bandwidth, option.limits, strict=True)
        ]
        if option.ends is None:
            links = (f" ─{size}→ {vnf}" for size, vnf in zip(sizes, vnfs[1:], strict=True))
            lines.append(f"{option.name}: {vnfs[0]}{''.join(links)}")
        else:
            ends = ((names[a], names[b]) for a, b, _ in option.links)
            links = (f"{a} ─{size}→ {b}" for (a, b), size in zip(ends, sizes, strict=True))
            lines.append(f"{option.name}: {', '.join(vnfs)}; {', '.join(links)}")
    budget = "" if request.max_delay is None else f" The delay budget is {request.max_delay:g} ms."
    return [*lines, f"A VNF shows its {'/'.join(resources)}, and an arrow its Gbps.{budget}"]


def verdict_text(verdict: Verdict, accounts: Accounts) -> str:
    """Say what became of a request, and why."""
    request, decision, attempt = verdict.request, verdict.decision, verdict.attempt
    parts = [f"It evicted request {index}." for index in decision.evicted]
    if (embedding := decision.embedding) is not None:
        parts.append(f"It runs in {_placed(request, embedding, accounts)}. Hops: {embedding.hops}.")
        if decision.trigger != "arrival":
            parts.append(f"VNFs moved: {request.moved_vnfs(embedding)}.")
        return " ".join(parts)
    if verdict.half_placed is not None:
        parts.append(f"The policy began {_placed(request, verdict.half_placed, accounts)}.")
    elif attempt and attempt.configuration is not None:
        parts.append(f"The policy chose {request.configurations[attempt.configuration].name}.")
    if verdict.kind == BLOCKED:
        parts.append(f"No embedding fits. {_cures('One', verdict.shortages or (), accounts)}")
    elif verdict.kind == DECLINED:
        parts.append("Then it gave up." if attempt else "The policy refused it.")
    elif verdict.shortages is not None:
        parts.append(f"That left no way on. {_cures('That attempt', verdict.shortages, accounts)}")
    else:
        parts.append("Its own search or routing rule found no way, or it took a masked action.")
    if verdict.possible is not None:
        parts.append(f"Another embedding fitted: {_placed(request, verdict.possible, accounts)}.")
    return " ".join(
        parts + ["The search was cut short, so this is not sure."] * (not verdict.is_sure)
    )


def _placed(request: Request, embedding: Embedding, accounts: Accounts) -> str:
    option = request.configurations[embedding.configuration]
    places = zip(option.order, embedding.nodes, strict=False)
    hosts = (f"{request.vnfs[vnf].name} on {accounts.element_names[node]}" for vnf, node in places)
    return f"{option.name}, with {', '.join(hosts)}"


def _cures(subject: str, shortages: Sequence[Shortage], accounts: Accounts) -> str:
    if not shortages:
        return "Not even an empty network would help."
    cures = []
    for lacks, is_too_slow in shortages:
        needs = [
            f"{accounts.place[account]} up"
            if free == DOWN
            else f"more {accounts.name(account)} (needs {number(needed / UNITS_PER_AMOUNT)}, "
            f"has {number(free / UNITS_PER_AMOUNT)})"
            for account, needed, free in lacks
        ]
        cures.append(", and ".join(dict.fromkeys(needs + ["a longer delay"] * is_too_slow)))
    return f"{subject} would fit with {'; or with '.join(cures)}."

"""The true optimum of a tiny episode, by trying every embedding on every route."""

from itertools import pairwise, permutations, product

import networkx as nx

from slice_gym import Embedding
from tests.support.literal import Books, units


def all_embeddings(books, request):
    graph = books.network.to_networkx()
    for index, option in enumerate(request.configurations):
        for nodes in permutations(graph, len(option.order)):
            limits = (request.vnfs[vnf].nodes for vnf in option.order)
            if any(
                limit is not None and node not in limit
                for node, limit in zip(nodes, limits, strict=True)
            ):
                continue
            for routes in product(*(nx.all_simple_paths(graph, *ends) for ends in pairwise(nodes))):
                delay = sum(books.delay[hop] for route in routes for hop in pairwise(route))
                if request.max_delay is None or delay <= units(request.max_delay):
                    yield Embedding(index, nodes, routes)


def fits(books, request, embedding):
    books.book_all(request, embedding, 1)
    least = min([*books.pools.values(), *(free for node in books.nodes for free in node)])
    books.book_all(request, embedding, -1)
    return least >= 0


def fewest_hops(books, request):
    return min(
        (e.hops for e in all_embeddings(books, request) if fits(books, request, e)), default=None
    )


def optimum(scenario):
    """Return the most accepted, and the fewest hops with that many."""
    requests, books = list(scenario.requests(0)), Books(scenario.network)
    options = [sorted(all_embeddings(books, request), key=lambda e: e.hops) for request in requests]
    best = (0, 0)

    def search(held, accepted, hops):
        nonlocal best
        index = len(held)
        if (accepted + len(requests) - index, -hops) <= best:
            return
        if index == len(requests):
            best = (accepted, -hops)
            return
        now = Books(scenario.network)
        for request, embedding in zip(requests, held, strict=False):
            if embedding:
                now.accept(request, embedding)
        now.advance_to(requests[index].arrival)
        for embedding in options[index]:
            if fits(now, requests[index], embedding):
                search([*held, embedding], accepted + 1, hops + embedding.hops)
        search([*held, None], accepted, hops)

    search([], 0, 0)
    return best[0], -best[1]

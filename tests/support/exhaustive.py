"""The true optimum of a tiny episode, by trying every embedding on every route."""

from itertools import product
from operator import ge

import networkx as nx

from experiments.literal import Books, is_allowed
from slice_gym import Embedding


def all_embeddings(books, request):
    """Every embedding that fits in `books`."""
    graph = books.network.to_networkx()
    paths = {(a, b): list(nx.all_simple_paths(graph, a, b)) for a in graph for b in graph}
    paths |= {(node, node): [[node]] for node in graph}
    for index, option in enumerate(request.configurations):
        for nodes in product(graph, repeat=len(option.order)):
            if is_allowed(request, index, nodes) and fits(
                books, request, Embedding(index, nodes, ())
            ):
                for routes in product(*(paths[nodes[a], nodes[b]] for a, b, _ in option.links)):
                    embedding = Embedding(index, nodes, routes)
                    is_within = all(map(books.is_within, routes, option.limits))
                    if (
                        is_within
                        and books.is_in_time(request, routes)
                        and fits(books, request, embedding)
                    ):
                        yield embedding


def fits(books, request, embedding):
    books.book_all(request, embedding, 1)
    least = min([*books.pools.values(), *(free for node in books.nodes for free in node)])
    books.book_all(request, embedding, -1)
    return least >= 0


def undominated(books, request):
    """Those embeddings that no other beats in hops and in all that it takes, fewest hops first."""
    kept = []
    for embedding in sorted(all_embeddings(books, request), key=lambda e: e.hops):
        books.book_all(request, embedding, 1)
        left = [*books.pools.values(), *(free for node in books.nodes for free in node)]
        books.book_all(request, embedding, -1)
        if not any(all(map(ge, other, left)) for other, _ in kept):
            kept.append((left, embedding))
    return [embedding for _, embedding in kept]


def fewest_hops(books, request):
    return min((embedding.hops for embedding in all_embeddings(books, request)), default=None)


def optimum(scenario):
    """Return the most value that can be accepted, and the fewest hops with that much."""
    requests, books = list(scenario.requests(0)), Books(scenario.network)
    options = [undominated(books, request) for request in requests]
    best = (0, 0)

    def search(held, accepted, hops):
        nonlocal best
        index = len(held)
        rest = [each[0].hops for each in options[index:] if each]
        values = [
            r.value for r, each in zip(requests[index:], options[index:], strict=True) if each
        ]
        needed = (least for least, value in zip(rest, values, strict=True) if value)
        if (accepted + sum(values), -hops - sum(needed)) <= best:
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
                search([*held, embedding], accepted + requests[index].value, hops + embedding.hops)
        search([*held, None], accepted, hops)

    search([], 0, 0)
    return best[0], -best[1]

"""The rules of a live episode, word for word. It works everything out anew at each decision."""

import math
from itertools import pairwise

from experiments.literal import Books
from slice_gym import load_scenario


class EventLoop:
    def __init__(self, record):
        self.record, scenario = record, load_scenario(record)
        self.network, self.requests = scenario.network, list(scenario.requests(0))
        self.running, self.previous, self.queue, self.evicted = {}, {}, [], []
        self.totals = dict.fromkeys(("profit", "accepted", "dropped", "displaced", "moved_vnfs"), 0)
        self.loads, self._offers = [], self._offer()
        self.waiting = next(self._offers, None)

    def _offer(self):
        starts = {o["start"] for o in self.record["outages"] if o["start"] != o["end"]}
        events = [(start, 0, None) for start in starts]
        events += [(request.arrival, 1, request.index) for request in self.requests]
        for time, _, index in sorted(events):
            if time > self.requests[-1].arrival:
                return
            self.time = time
            for other in list(self.running):
                if self.time_left(other) <= 0:
                    del self.running[other]
            if index is None:
                hit = sorted(other for other in self.running if self._is_hit(self.running[other]))
                self.queue = [(other, "failure") for other in hit]
                for other in hit:
                    self.previous[other] = self.running.pop(other)
            else:
                self.queue = [(index, "arrival")]
            while self.queue:
                yield self.queue.pop(0)

    def time_left(self, index):
        request = self.requests[index]
        lifetime = math.inf if request.lifetime is None else request.lifetime
        return round(request.arrival + lifetime - self.time, 9)

    def is_down(self, *nodes):
        return any(
            outage["start"] <= self.time < (math.inf if outage["end"] is None else outage["end"])
            and (outage.get("node") in nodes or set(outage.get("link", ())) == set(nodes))
            for outage in self.record["outages"]
        )

    def _is_hit(self, embedding):
        hops = [hop for route in embedding.routes for hop in pairwise(route)]
        return any(map(self.is_down, embedding.nodes)) or any(self.is_down(*hop) for hop in hops)

    def books(self):
        """What is free. What is down has -1, so that not even a demand of 0 fits."""
        books = Books(self.network)
        for index, embedding in self.running.items():
            books.accept(self.requests[index], embedding)
        for node, free in enumerate(books.nodes):
            free[:] = [-1] * len(free) if self.is_down(node) else free
        for hop, pool in books.pool_of.items():
            books.pools[pool] = -1 if self.is_down(*hop) else books.pools[pool]
        return books

    def candidate(self, node):
        if self.waiting[1] == "eviction" or len(self.evicted) == self.record["evictions"]:
            return None
        there = [index for index, embedding in self.running.items() if node in embedding.nodes]
        return min(there, key=lambda index: (self.requests[index].value, -index), default=None)

    def evict(self, index):
        self.previous[index] = self.running.pop(index)
        self.evicted.append(index)

    def decide(self, embedding):
        (index, trigger), totals, penalties = self.waiting, self.totals, self.record["penalties"]
        request = self.requests[index]
        if embedding:
            self.running[index] = embedding
        if trigger == "arrival":
            totals["accepted"] += bool(embedding)
            totals["profit"] += request.value * bool(embedding)
            self.loads.append(sum(map(self._cpu_of, self.running)))
        elif embedding:
            moved = len(self._hosts(index, embedding) - self._hosts(index, self.previous[index]))
            totals["moved_vnfs"] += moved
            totals["profit"] -= penalties["move"] * moved
        else:
            totals["dropped"] += 1
            totals["profit"] -= (1 + penalties["drop"]) * request.value
        totals["displaced"] += trigger != "arrival"
        self.queue[:0] = [(other, "eviction") for other in self.evicted]
        self.evicted = []
        self.waiting = next(self._offers, None)

    def _hosts(self, index, embedding):
        order = self.requests[index].configurations[embedding.configuration].order
        return set(zip(order, embedding.nodes, strict=True))

    def _cpu_of(self, index):
        request = self.requests[index]
        option = request.configurations[self.running[index].configuration]
        return sum(demand[0] for demand in option.demands_of(request.vnfs))

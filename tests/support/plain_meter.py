"""The meter of an overbooked episode, word for word and in exact fractions."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from tests.support.event_loop import EventLoop
from tests.support.instances import exact, meterings_of


class MeteredLoop(EventLoop):
    def __init__(self, record):
        super().__init__(record)
        self.true_network, self.interval = self.network, record["overbooking"]["interval"]
        self.after_decisions = []

        def larger(name, amount):
            return round(round(amount * 1e6) * record["overbooking"].get(name, 1)) / 1e6

        nodes = [
            replace(n, capacity=tuple(map(larger, self.network.resources, n.capacity)))
            for n in self.network.nodes
        ]
        links = [replace(e, bandwidth=larger("bandwidth", e.bandwidth)) for e in self.network.links]
        self.network = replace(self.network, nodes=tuple(nodes), links=tuple(links))

    def decide(self, embedding):
        index, running = self.waiting[0], dict(self.running)
        self.after_decisions.append(
            (exact(self.time), running | ({index: embedding} if embedding else {}))
        )
        super().decide(embedding)

    def pool(self, a, b):
        return frozenset((a, b)) if self.network.duplex == "shared" else (a, b)

    def _capacities(self):
        network, capacities = self.true_network, {}
        for index, node in enumerate(network.nodes):
            capacities |= {
                (index, name): exact(amount)
                for name, amount in zip(network.resources, node.capacity, strict=True)
            }
        for link in network.links:
            for hop in ((link.source, link.target), (link.target, link.source)):
                capacities[self.pool(*hop)] = exact(link.bandwidth)
        return capacities

    def _booked(self, index, embedding):
        request, booked = self.requests[index], Counter()
        option = request.configurations[embedding.configuration]
        for vnf, node in zip(option.order, embedding.nodes, strict=True):
            for name, amount in zip(
                self.network.resources, option.demands_of(request.vnfs)[vnf], strict=True
            ):
                booked[node, name] += exact(amount)
        for gbps, route in zip(option.bandwidth, embedding.routes, strict=True):
            for hop in pairwise(route):
                booked[self.pool(*hop)] += exact(gbps)
        return +booked

    def metering(self, number):
        """Return the demand on each account, and each metered slice's load and share."""
        time, demand, slices = number * exact(self.interval), Counter(), {}
        earlier = [running for at, running in self.after_decisions if at <= time]
        for index, embedding in earlier[-1].items() if earlier else ():
            stated = self.record["requests"][index]
            if number in (stay := meterings_of(stated, self.interval)):
                load, booked = (
                    exact(stated["loads"][stay.index(number)]),
                    self._booked(index, embedding),
                )
                demand.update({account: load * amount for account, amount in booked.items()})
                slices[index] = load, booked
        capacities = self._capacities()
        served = {
            account: capacities[account] / d if d > capacities[account] else 1
            for account, d in demand.items()
        }
        return demand, {
            i: (load, min(map(served.get, booked), default=1))
            for i, (load, booked) in slices.items()
        }

    def meter_totals(self, numbers):
        """Return the metrics of some meterings."""
        fines = load_paid = unserved = metered = violated = 0
        for number in numbers:
            for index, (load, share) in self.metering(number)[1].items():
                stated = self.record["requests"][index]
                pay = (
                    exact(stated["value"]) / exact(stated["lifetime"]) * exact(self.interval) * load
                )
                fines += stated["sla_penalty"] * pay * (1 - share)
                load_paid, unserved = load_paid + pay, unserved + pay * (1 - share)
                metered, violated = metered + 1, violated + (share < 1)
        shares = unserved / load_paid if load_paid else 0, violated / metered if metered else 0
        return dict(
            zip(
                ("fines", "unserved_share", "violation_rate"),
                map(float, (fines, *shares)),
                strict=True,
            )
        )

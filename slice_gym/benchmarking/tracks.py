"""The benchmark's suites: their tracks, and their splits' networks. A change needs a new suite."""

from collections.abc import Iterable
from typing import NamedTuple

from slice_gym.errors import InputError, check_choice
from slice_gym.evaluation.scenario_sets import listed


class Track(NamedTuple):
    """One kind of problem.

    Attributes:
        summary: What it tests.
        reference: The policy that scores are paired against.
        placers: Its simplest rival is `threshold`, with the best of these on each problem. With
            none, it is `forecast`.
        seeds: How many episodes of each problem are scored.
    """

    summary: str
    reference: str = "bnb"
    placers: tuple[str, ...] = ("bnb",)
    seeds: int = 3


TRACKS = {
    "static": Track("mixed slices that never leave", seeds=10),
    "known": Track("arrivals and departures, with lifetimes shown"),
    "hidden": Track("arrivals and departures, with lifetimes hidden"),
    "edge": Track("pinned ingress and egress, delay budgets, and scarce bandwidth"),
    "graphs": Track("trees and meshes, with drawn demands", "beam", ("beam",)),
    "live": Track("values, failures and evictions", placers=("reconfigure",)),
}
_TRACKS_V2 = {
    "static": TRACKS["static"],
    "known": TRACKS["known"],
    "paid": Track(
        "classes with prices, and hidden, heavy-tailed lifetimes", "bnb", ("bnb", "beam")
    ),
    "graphs": Track("priced trees and meshes, some with delay limits", "beam", ("beam", "bnb")),
    "ran": Track("radio splits on metro networks", "bnb", ("bnb", "beam")),
    "live": Track("prices, failures and evictions", "bnb", ("reconfigure",)),
    "overbooking": Track("daily traffic and fines", "overbook", (), seeds=2),
}


def _topohub(group: str, names: str) -> tuple[str, ...]:
    return tuple(f"{group}/{name}" for name in names.split())


# Training and validation leave out the test networks' other editions (the Zoo's Geant and Uninett,
# and cost266, which extends nobel-eu), and the backbones of the built-in scenarios.
NETWORKS = {
    "train": (
        *_topohub("sndlib", "dfn-gwin di-yuan france giul39 janos-us janos-us-ca newyork"),
        *_topohub("sndlib", "nobel-us pdh pioro40 ta1 ta2"),
        *_topohub("topozoo", "Aarnet Aconet Agis Ans Arnes AttMpls Bellcanada Bellsouth Bics"),
        *_topohub("topozoo", "BtEurope BtNorthAmerica Canerie Cernet Chinanet Dfn EliBackbone"),
        *_topohub("topozoo", "Goodnet HiberniaGlobal Highwinds HurricaneElectric Ibm Iij Integra"),
        *_topohub("topozoo", "Internetmci Iris Janetbackbone Palmetto Quest Rediris Sprint"),
        *_topohub("topozoo", "SwitchL3 Uunet Xeex"),
        *("fat-tree-2", "fat-tree-4") * 3,  # there are only two, so each is drawn more often
    ),
    "validation": (
        *_topohub("sndlib", "polska india35 zib54"),
        *_topohub("topozoo", "Internode Xspedius Garr201201 Surfnet"),
        "fat-tree-4",
    ),
    "test": (
        *_topohub("sndlib", "geant nobel-eu germany50 atlanta norway"),
        "topozoo/Uninett2010",
        "fat-tree-6",
    ),
}
# Features were designed on fat-tree-6. Ten lifetimes on fat-tree-8 would take BnB* a minute.
_NETWORKS_V2 = NETWORKS | {"test": NETWORKS["test"][:-1]}
METRO_CELLS = {"train": (8, 12, 16, 24, 32), "validation": (14, 20, 28), "test": (10, 18, 22, 30)}


class Suite(NamedTuple):
    """One version of the benchmark."""

    version: int
    tracks: dict[str, Track]
    networks: dict[str, tuple[str, ...]]

    def track_names(self, tracks: str | Iterable[str]) -> list[str]:
        """Check one track's name or several, where "all" stands for every one."""
        names = listed("tracks", tracks)
        for name in names:
            for other in (key for key, each in SUITES.items() if name in list(each.tracks)):
                if name not in self.tracks:
                    raise InputError(
                        f"the track {name!r} is in the suite {other}. Give --suite {other}, or "
                        f"suite={other!r}. This one has {', '.join(self.tracks)}."
                    )
            check_choice("track", name, [*self.tracks, "all"])
            if names.count(name) > 1:
                raise InputError(f"the track {name!r} is given twice. Remove one.")
        return [name for name in self.tracks if name in names or "all" in names]


SUITES = {"v1": Suite(1, TRACKS, NETWORKS), "v2": Suite(2, _TRACKS_V2, _NETWORKS_V2)}


def suite_named(name: str) -> Suite:
    """Return one of `SUITES`, or refuse its name."""
    check_choice("suite", name, SUITES)
    return SUITES[name]

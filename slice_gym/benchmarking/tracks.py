"""The benchmark's tracks, and the networks of its splits. A change needs a new `VERSION`."""

from collections.abc import Iterable
from typing import NamedTuple

from slice_gym.errors import InputError, check_choice
from slice_gym.evaluation.scenario_sets import listed

VERSION = 1


class Track(NamedTuple):
    """One kind of problem.

    Attributes:
        summary: What it tests.
        reference: The policy that scores are paired against.
        placer: What its simplest rival, `threshold`, places with.
        seeds: How many episodes of each problem are scored.
    """

    summary: str
    reference: str = "bnb"
    placer: str = "bnb"
    seeds: int = 3


TRACKS = {
    "static": Track("mixed slices that never leave", seeds=10),
    "known": Track("arrivals and departures, with lifetimes shown"),
    "hidden": Track("arrivals and departures, with lifetimes hidden"),
    "edge": Track("pinned ingress and egress, delay budgets, and scarce bandwidth"),
    "graphs": Track("trees and meshes, with drawn demands", "beam", "beam"),
    "live": Track("values, failures and evictions", placer="reconfigure"),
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


def track_names(tracks: str | Iterable[str]) -> list[str]:
    """Check one track's name or several, where "all" stands for the six."""
    names = listed("tracks", tracks)
    for name in names:
        check_choice("track", name, [*TRACKS, "all"])
        if names.count(name) > 1:
            raise InputError(f"the track {name!r} is given twice. Remove one.")
    return [name for name in TRACKS if name in names or "all" in names]

"""GraphML and SNDlib's XML."""

import io
from collections import Counter
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from slice_gym import limits
from slice_gym.errors import ScenarioError, brief
from slice_gym.formats.documents import too_deep
from slice_gym.formats.topologies.draft import Draft
from slice_gym.formats.topologies.sndlib import UNREAD_MODULES, installed_bandwidths

_MOST = {"node": limits.NODES, "edge": limits.LINKS, "link": limits.LINKS}


def read_xml(text: str) -> Draft:
    """Read either format, told apart by the root element."""
    root = _parse(text)
    if root.tag == "graphml":
        return _read_graphml(root)
    if root.tag == "network":
        return _read_sndlib(root)
    raise ScenarioError(f"is XML with the root {brief(root.tag)}. Give GraphML or SNDlib XML.")


def _parse(text: str) -> Element:
    """Return the root, with namespaces dropped from the tags."""
    for tag, most in _MOST.items():
        limits.check_count(f"{tag}s", text.count(f"<{tag} "), most)
    depth = 0
    try:
        for event, element in iterparse(io.StringIO(text.lstrip()), events=("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > limits.NESTING:
                raise too_deep()
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException:
        raise ScenarioError("declares XML entities, which are unsafe. Remove them.") from None
    except ParseError as error:
        raise ScenarioError(f"is not valid XML: {error}. Mend it there.") from None
    root: Element = element
    return root


def _read_graphml(root: Element) -> Draft:
    graphs = root.findall("graph")
    if len(graphs) != 1 or root.find(".//hyperedge") is not None:
        raise ScenarioError("does not hold exactly one GraphML graph without hyperedges. Give one.")
    keys = {key.get("id"): key for key in root.findall("key")}
    names = {id_: key.get("attr.name", id_) for id_, key in keys.items()}
    defaults = {
        kind: {
            names[id_]: key.findtext("default")
            for id_, key in keys.items()
            if key.get("for", "all") in (kind, "all") and key.find("default") is not None
        }
        for kind in ("node", "edge", "graph")
    }

    def attributes(element: Element) -> dict[Any, Any]:
        stated = {
            names.get(data.get("key"), data.get("key")): data.text
            for data in element.findall("data")
            if not len(data)
        }
        return _drawn_by_yed(element) | defaults[element.tag] | stated

    draft = Draft(attributes={key: [value] for key, value in attributes(graphs[0]).items()})
    directions: Counter[bool] = Counter()
    usual = "true" if graphs[0].get("edgedefault") == "directed" else "false"
    linked = {edge.get(end) for edge in graphs[0].iter("edge") for end in ("source", "target")}
    for node in graphs[0].iter("node"):
        if node.find("graph") is None or node.get("id") in linked:  # else it only groups others
            draft.add_node(node.get("id"), attributes(node))
    for edge in graphs[0].iter("edge"):
        draft.add_link(edge.get("source"), edge.get("target"), attributes(edge))
        directions[edge.get("directed", usual).strip() in ("true", "1")] += 1
    if len(directions) > 1:
        raise ScenarioError("mixes directed and undirected edges. Make them all one or the other.")
    draft.is_directed = directions[True] > 0
    return draft


def _drawn_by_yed(element: Element) -> dict[str, Any]:
    """Return the label and the place that yEd keeps among its graphics."""
    labels = (each.text for each in element.iterfind(f"data//{element.tag.title()}Label"))
    found = {"label": " ".join(next(filter(None, labels), "").split())}
    box = element.find("data//Geometry")
    return found | ({} if box is None else {"x": box.get("x"), "y": box.get("y")})


def _read_sndlib(root: Element) -> Draft:
    draft = Draft(may_be_drawn=True)
    if root.find(".//addModule") is not None:
        draft.notes.append(UNREAD_MODULES)
    is_geographic = root.find("networkStructure/nodes[@coordinatesType='geographical']") is not None
    axes = ("longitude", "latitude") if is_geographic else ("x", "y")
    for node in root.findall("networkStructure/nodes/node"):
        position = node.findtext("coordinates/x"), node.findtext("coordinates/y")
        draft.add_node(node.get("id"), dict(zip(axes, position, strict=True)))
    links = root.findall("networkStructure/links/link")
    capacities = [link.findtext("preInstalledModule/capacity", "0") for link in links]
    bandwidths = installed_bandwidths(capacities, root.findtext("meta/unit"), draft)
    for link, bandwidth in zip(links, bandwidths, strict=True):
        ends = (link.findtext(end, "").strip() or None for end in ("source", "target"))
        draft.add_link(next(ends), next(ends), {"bandwidth": bandwidth})
    return draft

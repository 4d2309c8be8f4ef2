"""Units that stand in an attribute of their own, as in `memory 512 memoryUnits "MB"`."""

from slice_gym.formats.numbers import is_number
from slice_gym.formats.tables import Cell
from slice_gym.formats.topologies.coordinates import COORDINATE_KEYS
from slice_gym.formats.topologies.draft import Attributes, Draft
from slice_gym.formats.units import resource_quantity, unit_factor, unit_owner

LINK_QUANTITIES = ("bandwidth", "delay", "length")


def unit_keys(attributes: Attributes) -> dict[str, str]:
    """Return the keys that hold a unit, by whose unit it is. A bare `unit` is that of ""."""
    return {owner: key for key in attributes if (owner := unit_owner(key)) is not None}


def apply_graph_units(draft: Draft) -> None:
    """Give each node and link the units of the whole graph, unless it has its own."""
    whole = draft.reduced(
        {k: v[0] for k, v in draft.attributes.items() if "unit" in str(k).lower()}
    )
    units = unit_keys(whole)
    # A graph's bare `units` may as well be "metric".
    if "" in units and not any(unit_factor(q, str(whole[units[""]])) for q in LINK_QUANTITIES):
        del units[""]
    for attributes in (*draft.nodes.values(), *(link[2] for link in draft.links)) if units else ():
        if "" not in (stated := unit_keys(attributes)):
            attributes |= {key: whole[key] for owner, key in units.items() if owner not in stated}
    for node, attributes in draft.nodes.items():
        draft.nodes[node] = with_node_units(attributes, draft)


def with_node_units(node: Attributes, draft: Draft) -> Attributes:
    """Write each unit after its amount, and note one that cannot be converted."""
    joined = dict(node)
    for owner, key in unit_keys(node).items():
        amount, unit = node.get(owner), str(node[key])
        if owner in COORDINATE_KEYS or not is_number(str(amount)) or is_number(unit):
            continue
        # An attribute of any name may be read as cpu.
        if unit_factor(resource_quantity(owner), unit) or unit_factor("processors", unit):
            text = f"{amount} {unit}"
            joined[owner] = (
                Cell.of(text, amount.line, amount.mark) if isinstance(amount, Cell) else text
            )
        elif (note := f"{owner} is in {unit}, which was not converted.") not in draft.notes:
            draft.notes.append(note)
    return joined

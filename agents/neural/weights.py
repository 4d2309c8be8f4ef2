"""The network's weights as safetensors, which load without unpickling."""

import json
from pathlib import Path

from safetensors import SafetensorError, safe_open
from safetensors.torch import save

from slice_gym.agents.neural.graph_network import GraphNetwork
from slice_gym.agents.neural.network import SliceNetwork
from slice_gym.agents.weights_format import FORMAT, VERSION, damaged
from slice_gym.errors import located
from slice_gym.files import replacing
from slice_gym.formats.schema import check_version

Network = SliceNetwork | GraphNetwork
_GRAPH_OPTIONS = ("lookahead", "evicts", "passes_messages")


def _metadata(network: Network) -> dict[str, str]:
    if isinstance(network, GraphNetwork):
        options = {name: getattr(network, name) for name in _GRAPH_OPTIONS}
        return {"version": "4", "graph_network": json.dumps(options)}
    metadata = {"version": "1", "resources": json.dumps(network.resources)}
    if network.extra_parts:
        version = 3 if {"live_request", "candidates"} & set(network.extra_parts) else 2
        metadata |= {"version": str(version), "extra_parts": json.dumps(network.extra_parts)}
    return metadata


def _new_network(metadata: dict[str, str]) -> Network:
    if "graph_network" in metadata:
        return GraphNetwork(**json.loads(metadata["graph_network"]))
    lists = metadata["resources"], metadata.get("extra_parts", "[]")
    resources, extra_parts = (tuple(json.loads(text)) for text in lists)
    return SliceNetwork(resources, extra_parts)


def save_weights(network: Network, path: Path) -> None:
    """Write the weights atomically, as the oldest version that can express them."""
    metadata = {"format": FORMAT} | _metadata(network)
    with replacing(path) as buffer:
        buffer.write(save(network.state_dict(), metadata))


def load_weights(path: Path) -> Network:
    """Read what `save_weights` wrote."""
    try:
        with safe_open(path, "pt") as file:
            metadata = file.metadata() or {}
            if metadata.get("format") != FORMAT:
                raise damaged(path)
            with located(f"{path}: "):
                check_version(metadata, VERSION)
            network = _new_network(metadata)
            network.load_state_dict({name: file.get_tensor(name) for name in file.keys()})  # noqa: SIM118
    except (SafetensorError, RuntimeError, KeyError, TypeError, json.JSONDecodeError):
        raise damaged(path) from None
    return network

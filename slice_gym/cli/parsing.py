"""Options written as `key=value`."""

import json
import re
from collections.abc import Iterable
from typing import Any

from slice_gym.errors import InputError, brief
from slice_gym.policies.lookup import make_policy
from slice_gym.policies.policy import Policy

POLICY_HELP = (
    "A name from `slice-gym list`, a saved agent, or your own as file.py:Name or module:Name. "
    "With options: ilp:time_limit=20"
)
_SPELLINGS = {"True": "true", "False": "false", "None": "null", "inf": "Infinity"}


def parse_settings(pairs: Iterable[str]) -> dict[str, Any]:
    """Read each value as JSON, or else as text."""
    settings = {}
    for pair in pairs:
        key, equals, text = pair.partition("=")
        if not equals:
            raise InputError(f"{brief(pair)} is not a setting. Write it as key=value.")
        try:
            settings[key.strip()] = json.loads(_SPELLINGS.get(text, text))
        except ValueError:
            settings[key.strip()] = text
    return settings


def parse_policy(text: str) -> Policy:
    """Make a policy from `name` or `name:key=value,key=value`. It keeps the text as its label."""
    with_options = re.fullmatch(r"(.+?):(\w+=.*)", text)
    if not with_options:
        return make_policy(text)
    policy = make_policy(with_options[1], **parse_settings(with_options[2].split(",")))
    policy.name = text
    return policy

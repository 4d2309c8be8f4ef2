"""What follows from declaring a scenario key. Each test runs on every declared rule."""

import pickle
from dataclasses import dataclass, make_dataclass
from functools import cached_property

import pytest

from slice_gym import load_scenario
from slice_gym.cli.scenario_text import print_demand
from slice_gym.evaluation.fingerprints import fingerprint
from slice_gym.evaluation.inspection import scenario_facts
from slice_gym.evaluation.presenting.names import Labels, sweep_axis
from slice_gym.evaluation.sweeps import Sweep
from slice_gym.formats.rules import RuleKeys
from slice_gym.formats.scenarios.overriding import nested
from slice_gym.model.episode import Episode
from slice_gym.model.optional_fields import OptionalFields, later_field
from slice_gym.model.rules import by_path
from slice_gym.model.scenario import RULES

BASE = load_scenario({"base": "dynamic-abilene", "arrivals": {"count": 3}})
LABELS = {k: v for name, rule in RULES.items() for k, v in by_path(name, rule.label).items()}


def with_two(key):
    return load_scenario({"base": BASE} | nested({key: 2}))


def test_each_rule_has_a_schema_entry_and_a_label_for_each_number():
    assert list(RuleKeys.model_fields) == list(RULES)
    numbers = [k for name, rule in RULES.items() for k in by_path(name, rule.written(rule.default))]
    assert numbers == list(LABELS)


@pytest.mark.parametrize("key", LABELS)
def test_a_sweep_varies_the_fingerprint_and_has_a_label(key):
    sweep = Sweep.of({key: [2, 3]})
    assert sweep.varies_scenarios
    assert len({each.fingerprint for each in (BASE, *sweep.scenarios(BASE, BASE))}) == 3
    assert sweep_axis({"sweep": sweep.settings()}, Labels()) == LABELS[key]


@pytest.mark.parametrize("key", LABELS)
def test_an_override_is_inspected_and_null_takes_it_back(key, capsys):
    name, scenario = key.partition(".")[0], with_two(key)
    assert scenario.is_live == RULES[name].makes_live
    print_demand(facts := scenario_facts(scenario))
    assert by_path(name, facts[name])[key] == 2
    assert RULES[name].describe(facts[name]) in capsys.readouterr().out
    assert load_scenario({"base": scenario, name: None}).fingerprint == BASE.fingerprint


@pytest.mark.parametrize("key", LABELS)
def test_a_record_keeps_a_rule(key):
    scenario = with_two(key)
    record = Episode(scenario, 0, scenario.requests(0), (None,) * 3, {}).to_dict()
    assert load_scenario(record).written_rules() == scenario.written_rules()


@dataclass(frozen=True, repr=False)
class Later(OptionalFields):
    size: int
    priority: int = later_field(0)


@pytest.mark.parametrize("caches", [{}, {"cached": cached_property(id)}])
def test_a_later_field_changes_fingerprints_only_where_it_is_set(caches):
    def release(*fields):
        kind = make_dataclass(
            "Kind", ["size", *fields], bases=(OptionalFields,), namespace=caches, repr=False
        )
        kind.__module__ = "slice_gym.model.slices"
        return kind

    old, new = release(), release(("priority", int, later_field(0)))
    assert repr(old(1)) == repr(new(1)) != repr(new(1, 2))
    assert fingerprint(old(1)) == fingerprint(new(1)) != fingerprint(new(1, 2))


def test_a_later_field_survives_pickling():
    assert pickle.loads(pickle.dumps([Later(1), Later(1, 2)])) == [Later(1), Later(1, 2)]

import json

import pytest

from slice_gym import ScenarioError, load_scenario
from tests.support import samples
from tests.support.instances import line


@pytest.fixture
def load(tmp_path):
    def load(content=samples.SCENARIO, name="my.yaml"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_scenario(tmp_path / name)

    return load


def test_a_file_is_understood(load):
    scenario = load()
    own = scenario.slices[1]
    assert (scenario.name, own.name, own.vnfs[3].name, own.vnfs[3].nodes) == (
        "my",
        "NO",
        "007",
        tuple(range(10, 18)),
    )
    assert [(option.order, option.bandwidth) for option in own.configurations] == [
        ((0, 1, 2, 3), (10, 7.5, 9.375)),
        ((0, 1, 3, 2), (10, 7.5, 7.5)),
        ((0, 3, 1, 2), (10, 10, 7.5)),
    ]


def test_arrivals_follow_their_distribution(load):
    requests = load(
        samples.SCENARIO.replace("count: 1000", "count: 50000").replace("rate: 1", "rate: 4")
    ).requests(0)
    measured = (
        requests.arrival[-1] / 50_000,
        requests.lifetime.mean(),
        requests.lifetime.std(),
        requests.kind.mean(),
        requests.scale.mean(),
    )
    assert measured == pytest.approx((0.25, 60, 60, 0.3, 1), rel=0.03)


@pytest.mark.parametrize(
    "rewrite",
    [
        *samples.ENCODINGS.values(),
        lambda text: (
            text.replace("count: 1000", "Count: 1e3")
            .replace("cpu", "CPU")
            .replace("network", "Network")
        ),
        lambda text: (
            text.replace("preset: video", "preset: Video")
            .replace("shared", "Shared")
            .replace("[DPI,", "[dpi,")
        ),
        lambda text: text.replace("weight: 0.3", "weight: 0,3"),
        lambda text: text.replace(
            "FW: {cpu: 1, storage: 1,", "FW: {<<: &small {cpu: 1, storage: 1},"
        ).replace("007: {cpu: 1, storage: 1,", "007: {<<: *small,"),
    ],
)
def test_other_spellings_give_the_same_scenario(load, rewrite):
    assert load(rewrite(samples.SCENARIO)).fingerprint == load().fingerprint


def test_json_and_dicts_are_the_same_format(load):
    file = line() | {"network": {"topology": "fat-tree-4"}}
    assert load(json.dumps(file), name="my.json").fingerprint == load_scenario(file).fingerprint


def test_a_presets_numbers_can_be_changed():
    changes = {"preset": "video", "vnfs": {"VOC": {"cpu": 4}}, "bandwidth": {"tm > voc": 3}}
    video = load_scenario(
        {"network": "fat-tree-2", "slices": {"v": changes}, "arrivals": {"count": 1}}
    ).slices[0]
    assert video.vnfs[1].demand == (4, 2)
    assert [option.bandwidth for option in video.configurations] == [(12, 10, 9, 8), (5, 3, 14, 8)]
    assert load_scenario("abilene").slices[0].vnfs[1].demand == (2, 2)


def test_a_drawn_node_varies_by_request():
    requests = load_scenario(
        line(40, vnfs={"DU": {"cpu": 1, "nodes": {"among": ["a", 2], "random": True}}})
    ).requests(0)
    assert {request.vnfs[0].nodes for request in requests} == {(0,), (2,)}


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("version: 1", "version: 2\nnovelty: 1", "version is 2.*Upgrade"),
        ("arrivals:", "arivals:", "unknown key 'arivals'. Did you mean 'arrivals'"),
        ("duplex: shared", "duplex: shard", "duplex is 'shard'. Did you mean 'shared'"),
        ("weight: 0.3", "weight: 0.3\n    weight: 0.4", "line 9 repeats the key 'weight'"),
        ("weight: 0.3", "weight: 0.3\n    Weight: 0.4", "slices.NO repeats the key 'Weight'"),
        ("{cpu: 3", "{cpus: 3", "slices.NO.vnfs.DPI asks for 'cpus'.*Did you mean 'cpu'"),
        ("position: 1", "positon: 1", "Did you mean 'position'"),
        ("{cpu: 3", "{cpu: -3", "slices.NO.vnfs.DPI.cpu is -3"),
        ("{cpu: 3", "{cpu: .inf", "slices.NO.vnfs.DPI.cpu is '.inf'"),
        ("{cpu: 3", "{cpu: 3,5", "slices.NO.vnfs.DPI.5"),
        ("rate: 1", "rate: nan", "arrivals.rate is nan"),
        ("rate: 1, ", "", "arrivals.rate is missing"),
        ("count: 1000", "count: 10.000", "thousands separator"),
        ("count: 1000", "count: 2.5", "arrivals.count is '2.5'"),
        ("count: 1000", "count: 1000001", "arrivals.count has 1,000,001 requests"),
        ("ingress_bandwidth: 10", "ingress_bandwidth: 1,000", "thousands separator"),
        ("[[DPI, ENC]]", "[[DPI, ENC], [ENC, DPI]]", "slices.NO has contradictory order rules"),
        ("[[DPI, ENC]]", "[[DPI, ENK]]", "slices.NO.before names 'ENK'.*Did you mean 'ENC'"),
        ("position: 1", "position: 9", "position is 9"),
        ("ingress_bandwidth: 10", "", "no bandwidth"),
        ("preset: video", "preset: vidoe", "Did you mean 'video'"),
        ("preset: video", "preset: video, vnfs: {VOCC: {cpu: 1}}", "Did you mean 'VOC'"),
        (
            "preset: video",
            "preset: video, vnfs: {GW: {position: null}}",
            "no entry for VOC>GW|no entry for .*order k",
        ),
        ("tier: host", "tier: hosts", "Did you mean 'host'"),
        ("duplex: shared", "node: {position: 1}", "cannot name a resource"),
        ("duplex: shared", "\tduplex: shared", "not valid YAML at line 4"),
        ("fat-tree-2", "!!python/object/apply:os.getpid []", "tag"),
        ("fat-tree-2", "fat-tree-1000", "over the limit of 10,000"),
    ],
)
def test_mistakes_are_refused_by_file_and_field(load, old, new, complaint):
    with pytest.raises(ScenarioError, match=rf"my\.yaml: .*({complaint})"):
        load(samples.SCENARIO.replace(old, new))


def test_values_may_carry_units(load):
    written = (
        samples.SCENARIO.replace("ingress_bandwidth: 10", "ingress_bandwidth: 500 Mbps")
        .replace("cpu: 3, storage: 4", "cpu: 500m, storage: 2 GiB")
        .replace("weight: 0.3", "weight: 0.3\n    max_delay: 1500us")
        .replace("rate: 1, mean_lifetime: 60", "rate: 30/min, mean_lifetime: 2 h")
    )
    scenario = load(written)
    own, arrivals = scenario.slices[1], scenario.arrivals
    assert (own.configurations[0].bandwidth[0], own.max_delay) == (0.5, 1.5)
    assert own.vnfs[1].demand == pytest.approx((0.5, 2.147484))
    assert (arrivals.rate, arrivals.mean_lifetime) == (0.5, 7200)
    with pytest.raises(ScenarioError, match=r"ingress_bandwidth.* unit 'ms'.*Mbps"):
        load(written.replace("500 Mbps", "5 ms"))

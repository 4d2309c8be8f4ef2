from itertools import combinations

import gymnasium as gym
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from slice_gym import InputError, compare, load_network, run_episode, save_animation
from slice_gym.pictures.learning_curve import draw_learning_curve
from slice_gym.pictures.line_breaks import lines_of
from slice_gym.pictures.network_map import draw_capacities, draw_scene, node_points
from slice_gym.pictures.scene import PlacedVnf, Scene
from slice_gym.pictures.style import policy_styles
from tests.support.figures import drawn_figures, intervals


@pytest.mark.parametrize("name", ["sndlib/cost266", "topozoo/Geant2012", "sndlib/janos-us-ca"])
def test_every_label_is_drawn_and_covers_no_other(name):
    network = load_network(name, {"cpu": 8}, {"bandwidth": 25})
    hosts = np.random.default_rng(0).choice(len(network.nodes), 8, replace=False)
    vnfs = tuple(PlacedVnf("RENDER", node, ()) for node in hosts)
    scene = Scene("", np.zeros(len(network.nodes)), np.zeros(len(network.links)), vnfs)
    figure = FigureCanvasAgg(Figure((8, 5), 100)).figure
    draw_scene(figure, network, node_points(network), scene)
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    assert len(boxes) == len(network.nodes) + len(vnfs)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


@pytest.mark.renders
def test_equal_capacities_are_grey(tmp_path):
    spreads = []
    for cpu in (8, (1, 8)):
        network = load_network("sndlib/abilene", {"cpu": cpu}, {"bandwidth": 25})
        draw_capacities(network, "$x^$", tmp_path / "map.png")
        spreads.append(np.ptp(np.array(Image.open(tmp_path / "map.png"))[..., :3], axis=2).max())
    assert spreads[0] == 0 < spreads[1]


def test_a_policy_keeps_its_look_and_shares_it_with_no_other():
    many = policy_styles(["BFN", *map(str, range(18)), "BnB*"])
    assert len({repr(style) for style in many.values()}) == 20
    assert policy_styles(["mine", "BnB*"])["BnB*"] == many["BnB*"]


def test_an_animation_ends_as_the_env_does_and_spares_a_file(tmp_path):
    path, episode = tmp_path / "a.gif", run_episode("bnb", "abilene")
    save_animation(episode, path, frames=3)
    env = gym.make("FlexSlice-v0", action_mode="admission", order="k1", render_mode="rgb_array")
    env.reset(seed=0)
    empty = env.render()
    while not env.step(1)[2]:
        pass
    save_animation(env.unwrapped.episode(), tmp_path / "last.gif", frames=1)
    last = np.array(Image.open(tmp_path / "last.gif").convert("RGB"), float)
    assert np.abs(last - env.render()).mean() < np.abs(last - empty).mean() / 5
    assert Image.open(path).n_frames == 3
    with pytest.raises(InputError, match="already exists"):
        save_animation(episode, path)


def test_a_label_that_replaces_nothing_is_named(tmp_path):
    with pytest.warns(UserWarning, match="'BNF'. Did you mean 'BFN'") as caught:
        compare(["bfn"]).save_figures(tmp_path, labels={"BNF": "greedy", "abilene": "Abilene"})
    assert len(caught) == 1


def test_a_learning_curve_shows_each_validation_and_stays_within_0_to_100(tmp_path):
    history = [
        {"steps": steps, "acceptance": {"a": share}, "margin": {"a": 0.06}}
        for steps, share in ((0, 0.02), (100, 0.5), (200, 0.99))
    ]
    summary = {"history": history, "reward": "acceptance", "bnb": {"a": 0.9}, "best": history[2]}
    with drawn_figures() as drawn:
        draw_learning_curve(summary, "BnB*", tmp_path / "curve.png")
    (axes,) = drawn["curve"].axes
    assert axes.lines[0].get_xydata().tolist() == [[0, 2], [100, 50], [200, 99]]
    assert (min(intervals(axes)), max(intervals(axes))) == (0, 100)
    assert axes.get_title() == "a"
    history[1]["acceptance"]["a"] = 0.95  # the axis now leaves the start out
    with drawn_figures() as drawn:
        draw_learning_curve(summary, "BnB*", tmp_path / "curve.png")
    assert drawn["curve"].axes[0].get_title() == "a (2.0 at step 0)"


@given(st.lists(st.text("ab-/", min_size=1, max_size=12), max_size=8), st.integers(3, 20))
def test_lines_break_only_between_words(words, width):
    lines = lines_of(" ".join(words), width, len, limit=12)
    assert " ".join(lines).split() == words
    assert all(len(line) <= width or " " not in line for line in lines)


def test_a_name_past_the_limit_breaks_at_its_punctuation_or_is_shortened():
    assert lines_of("runs/ppo-large", 9, len) == ["runs/ppo-", "large"]
    assert lines_of("Deutschlandnetz", 9, len) == ["Deut…netz"]

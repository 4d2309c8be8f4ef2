"""The page, driven in a real browser."""

import re
import shutil

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from scipy.spatial.distance import pdist

from slice_gym import explain, load_network, replay, run_episode
from slice_gym.pictures.spread_map import spread_map
from tests.support.instances import line, overbooked, short, stormy

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "microsoft-edge")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip(f"the episode's page needs a browser on the PATH: {' or '.join(BROWSERS)}")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
        yield playwright.chromium.launch(executable_path=path, args=flags)


@pytest.fixture
def opened(browser, tmp_path):
    """Return a function that opens some HTML. The page must not err, or ask for anything."""
    page, events, file = browser.new_page(), [], tmp_path / "page.html"
    for event in ("pageerror", "console", "dialog"):
        page.on(event, lambda what: events.append(what))
    page.on("request", lambda request: request.url == file.as_uri() or events.append(request))

    def open_page(html):
        file.write_text(html, "utf-8")
        page.goto(file.as_uri())
        return page

    yield open_page
    page.close()
    assert events == []


def numbers(text):
    return [float(each.replace(",", "")) for each in re.findall(r"-?\d[\d,]*\.?\d*", text)]


def tip(page, side, node):
    marks = page.locator("#sides > section").nth(side).locator("circle.reach")
    marks.nth(node).hover()
    return page.locator("#tip").text_content().split("\n")


@pytest.mark.parametrize("file", [short(count=90), stormy(count=90), overbooked(90)])
def test_scrubbing_shows_the_numbers_of_each_record(opened, file):
    episodes = [run_episode(policy, file) for policy in ("random", "reconfigure")]
    page = opened(explain(*episodes).to_html())
    capacity = np.array([node.capacity for node in episodes[0].scenario.network.nodes])
    bookable = np.array([node.capacity for node in episodes[0].scenario.bookable.nodes])
    for side, episode in enumerate(episodes):
        section, outcomes = page.locator("#sides > section").nth(side), list(replay(episode))
        steps = page.evaluate(f"runs[{side}].decisions.flatMap((d, step) => d ? [step] : [])")
        assert len(steps) == len(outcomes)
        # The page shows the network after any evictions, and `before` is before them.
        plain = [n for n, each in enumerate(episode.decisions) if not each.evicted]
        for number in [*plain[::13], plain[-1]]:
            page.locator("#scrubber").fill(str(steps[number]))
            outcome, so_far = outcomes[number], outcomes[: number + 1]
            state, request = outcome.before, outcome.request
            assert numbers(section.locator(".request").text_content())[0] == request.index
            totals = numbers(section.locator(".totals").text_content())
            arrivals = [each for each in so_far if each.request.trigger == "arrival"]
            assert sum(totals[-4:]) == len(arrivals)
            assert totals[-4] == sum(each.embedding is not None for each in arrivals)
            if episode.scenario.is_live:
                assert totals[0] == pytest.approx(sum(each.profit for each in so_far), abs=1e-3)
            node = number % len(capacity)
            name, cpu, *_ = tip(page, side, node)
            assert name.endswith("(down)") != state.nodes_up[node]
            booked = (bookable - state.node_residuals)[node, 0] * state.nodes_up[node]
            assert numbers(cpu)[:2] == pytest.approx([booked, capacity[node, 0]], abs=1e-3)
            if episode.scenario.overbooking:
                used = 100 * state.node_usage[node, 0] / capacity[node, 0]
                assert numbers(cpu)[2] == pytest.approx(used, abs=0.51)


def test_keys_and_buttons_step_jump_and_play(opened):
    why = explain(run_episode("random", short()))
    page, dead_ends = opened(why.to_html()), np.flatnonzero(np.array(why.kinds) == "dead_end")

    def step_after(*keys):
        for key in keys:
            page.keyboard.press(key)
        return int(page.locator("#scrubber").input_value())

    assert step_after("Shift+ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft") == 11
    assert step_after("End") == 59
    assert step_after("Home", "d") == dead_ends[dead_ends > 0][0]
    page.get_by_role("button", name="dead end").click()
    assert step_after() == dead_ends[dead_ends > 0][1]
    assert page.locator(".kind").text_content() == "dead end"
    assert (
        page.locator(".slice .half circle").count()
        > 0
        < page.locator(".slice .possible circle").count()
    )
    page.locator("#slice").select_option("iot")
    step_after("a")
    assert ": iot," in page.locator(".request").text_content()
    step_after("Home", " ")
    page.wait_for_selector("#position:has-text('step 2 ')")
    step_after(" ")
    assert page.locator("#play").text_content() == "Play"


@pytest.mark.parametrize(
    ("file", "key", "said"), [(stormy(), "f", "Down: "), (overbooked(200), "o", "Overloaded ")]
)
def test_it_jumps_to_a_failure_or_an_overload(opened, file, key, said):
    page = opened(explain(run_episode("bnb", file)).to_html())
    page.keyboard.press(key)
    assert page.locator(".card .trouble").text_content().startswith(said)


@pytest.mark.parametrize(("rate", "is_daily"), [(1, False), ("5/d", True)])
def test_times_are_shown_in_hours_only_if_they_are_seconds(rate, is_daily):
    scenario = {"base": "ran-metro", "arrivals": {"count": 20, "rate": rate}}
    page = explain(run_episode("bfn", scenario)).to_html()
    assert ('"isDaily":true' in page) == is_daily


def test_names_stay_text_in_a_file_and_in_a_notebook(opened):
    name = "</script><img src=x onerror=alert(1)>\"'&amp;$title<!--é"
    file = line(5) | {"name": name}
    file["network"]["topology"] = nx.path_graph([name, "b", "c"])
    file["slices"] = {name: file["slices"]["pair"]}
    why = explain(run_episode("bnb", file))
    page = opened(why.to_html())
    assert name in page.title()
    assert tip(page, 0, 0)[0] == name
    assert page.locator("img").count() == 0
    frame = opened('<meta charset="utf-8">' + why._repr_html_()).frame_locator("iframe")
    assert name in frame.locator(".request").text_content()


@pytest.mark.parametrize(
    "topology", ["topozoo/Internode", "sndlib/brain", "fat-tree-6", "metro-24", nx.empty_graph(1)]
)
def test_no_nodes_overlap_and_all_are_large_enough_to_point_at(topology):
    drawn = spread_map(load_network(topology, node={"cpu": 1}, link={"bandwidth": 1, "delay": 1}))
    nodes = np.array(drawn["nodes"])
    assert pdist(nodes).min(initial=np.inf) > 2 * drawn["radius"] > 8
    assert ((nodes > 0) & (nodes < drawn["size"])).all()

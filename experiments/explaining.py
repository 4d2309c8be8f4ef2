"""What `explain` and its page cost, and the manual's picture of that page. It needs Chromium."""

import json
import shutil
from functools import partial
from statistics import median

from playwright.sync_api import sync_playwright

from experiments.output import parser
from experiments.timing import seconds
from slice_gym import explain, load_scenario, run_episode
from slice_gym.explaining.page import page_data
from slice_gym.explaining.verdicts import Review

CASES = ("dynamic-cost266", "live-cost266", "overbooking-cost266")
COUNTS, REPEATS = (1_000, 10_000), 5
# The mean milliseconds of a step, over the whole episode, with the layout that it causes.
_STEPPING = """() => {
  const start = performance.now();
  for (let i = 0; i < 100; i++) {
    show(Math.floor(i * lastStep / 100));
    document.body.offsetHeight;
  }
  return (performance.now() - start) / 100;
}"""


def main() -> None:
    """Print the table, and save the picture."""
    out = parser("explaining", __doc__).parse_args().out
    out.mkdir(parents=True, exist_ok=True)
    file = (out / "episode.html").resolve()
    print("| scenario | requests | times BnB*'s episode | MB of data | ms a step |")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        for name in CASES:
            for count in COUNTS:
                scenario = load_scenario({"base": name, "arrivals": {"count": count}})
                episode, rival = run_episode("bfn", scenario), partial(run_episode, "bnb", scenario)
                explain(episode).save(file, overwrite=True)
                rival()
                ratio = median(
                    seconds(lambda: explain(episode).to_html()) / seconds(rival)  # noqa: B023
                    for _ in range(REPEATS)
                )
                size = len(json.dumps(page_data([Review(episode)]), separators=(",", ":"))) / 1e6
                page.goto(file.as_uri())
                step = page.evaluate(_STEPPING)
                print(f"| {name} | {count:,} | {ratio:.1f} | {size:.1f} | {step:.0f} |", flush=True)
        first, second = (run_episode(name, "dynamic-abilene") for name in ("bfn", "bnb"))
        explain(first, second).save(file, overwrite=True)
        page.set_viewport_size({"width": 1280, "height": 880})
        page.goto(file.as_uri())
        page.locator("#scrubber").fill("300")
        page.keyboard.press("d")
        page.screenshot(path=out / "explain.png")


if __name__ == "__main__":
    main()

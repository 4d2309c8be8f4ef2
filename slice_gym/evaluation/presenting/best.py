"""Which values of a column are bold: the best, and whatever cannot be told from it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from slice_gym.evaluation.presenting.columns import Column
from slice_gym.evaluation.samples import Sample
from slice_gym.evaluation.statistics import Estimate
from slice_gym.evaluation.summary import Summary

Samples = Mapping[tuple[str, str, str], Sample]


def bold_rows(column: Column, summaries: Sequence[Summary], samples: Samples) -> set[int]:
    """Return their places. Policies that see the future do not compete with those that do not."""
    rivals: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
    has_online = not all(summary.offline for summary in summaries)
    for index, (summary, value) in enumerate(zip(summaries, column.values, strict=True)):
        if column.better and isinstance(value, Estimate) and not (summary.offline and has_online):
            rivals[summary.scenario, summary.order][index] = column.better * value.mean
    bold = set()
    for group, scores in rivals.items():
        best = max(scores, key=scores.__getitem__)
        sample_at = {index: samples.get((*group, summaries[index].policy)) for index in scores}
        bold |= {
            index
            for index, score in scores.items()
            if len(scores) > 1
            and (
                round(score, column.digits) == round(scores[best], column.digits)
                or _is_within_noise(column, sample_at[index], sample_at[best])
            )
        }
    return bold


def _is_within_noise(column: Column, sample: Sample | None, best: Sample | None) -> bool:
    """Say whether the 95% interval of the paired difference holds zero."""
    if not (sample and best and column.of_row):
        return False
    difference = sample.difference(sample.values(column.of_row), best, best.values(column.of_row))
    return bool(difference and difference.margin and abs(difference.mean) <= difference.margin)

"""Which writers an observation's layout needs after the compiled step."""

from dataclasses import replace

from slice_gym.core.forecast import Forecast, new_forecast
from slice_gym.core.simulator import Simulator
from slice_gym.env.listing import ListingWriter
from slice_gym.env.modes.base import Actions
from slice_gym.env.observation import ObservationLayout
from slice_gym.env.observation.commitments import CommitmentsWriter
from slice_gym.env.observation.compact import CompactWriter
from slice_gym.env.observation.graph_layout import AnyLayout, GraphLayout
from slice_gym.env.observation.graph_setup import GraphWriter
from slice_gym.env.observation.lookahead import LookaheadWriter
from slice_gym.env.observation.part import Writer
from slice_gym.env.observation.scales import scales_of
from slice_gym.env.observation.traffic import TrafficWriter
from slice_gym.model.scenario import Scenario


def flat_layout(layout: AnyLayout, scenario: Scenario) -> ObservationLayout:
    """Return the layout that the step itself writes. A graph observation is made from that."""
    if isinstance(layout, ObservationLayout):
        return layout
    flat = ObservationLayout.of(scenario, layout.has_lookahead, layout.has_candidates)
    return replace(flat, has_graphs=True)


def new_writers(
    simulator: Simulator,
    layout: AnyLayout,
    flat: ObservationLayout,
    actions: Actions,
    has_placers: bool,
    forecast: Forecast | None,
) -> list[Writer]:
    """Return them in the order that they must run. A shortlist needs a `forecast` of fines."""
    writers: list[Writer] = []
    scales, is_graph = scales_of(simulator, flat), isinstance(layout, GraphLayout)
    if layout.has_lookahead:
        start, stop = flat.starts["node_lookahead"], flat.end_of("outlook")
        writers.append(LookaheadWriter(simulator, scales.blank[start:stop].copy(), start))
    if isinstance(layout, GraphLayout):
        writers.append(GraphWriter(simulator, scales, flat, layout))
    if layout.has_commitments:
        writers.append(CommitmentsWriter(simulator, layout.spans, is_graph))
    if forecast and layout.entry_count and not has_placers:
        writers.append(ListingWriter(simulator, actions.offers, forecast))
    if layout.entry_count:
        writers.append(CompactWriter(simulator, layout.spans, actions.offers, actions.plan))
    if layout.has_traffic:
        if not (forecast and layout.entry_count):
            forecast = new_forecast(simulator, has_fines=False)
        writers.append(TrafficWriter(simulator, layout.spans, is_graph, forecast, actions.offers))
    return writers

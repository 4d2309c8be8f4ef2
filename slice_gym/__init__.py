"""Network slicing with flexible VNF order, as a Gymnasium environment with its baselines."""

import gymnasium

from slice_gym import source_folders  # noqa: F401 - it must be first, to find the baselines
from slice_gym.benchmarking.report import BenchmarkReport
from slice_gym.benchmarking.running import benchmark
from slice_gym.benchmarking.splits import problems
from slice_gym.env.adapters import policy_stepping, state_forks  # noqa: F401 - they register themselves
from slice_gym.env.adapters.demonstrations import collect_demonstrations
from slice_gym.env.adapters.function_agent import FunctionAgent
from slice_gym.env.adapters.reward_reference import RewardReference
from slice_gym.env.playback.animation import save_animation
from slice_gym.env.playback.replay import replay, time_average
from slice_gym.env.rewards import Outcome
from slice_gym.errors import EmbeddingError, InputError, PolicyError, ScenarioError
from slice_gym.evaluation.comparison import compare
from slice_gym.evaluation.report import Report
from slice_gym.evaluation.saved_reports import load_report
from slice_gym.explaining.explanation import Explanation, explain
from slice_gym.formats.scenarios import load_episode, load_scenario
from slice_gym.formats.topologies import load_network
from slice_gym.model.embedding import Embedding
from slice_gym.model.episode import Episode
from slice_gym.model.network import Network
from slice_gym.model.requests import Request
from slice_gym.model.scenario import Scenario
from slice_gym.policies.policy import Policy
from slice_gym.policies.running import run_episode
from slice_gym.policies.state import State
from slice_gym.version import __version__

__all__ = [
    "BenchmarkReport",
    "Embedding",
    "EmbeddingError",
    "Episode",
    "Explanation",
    "FunctionAgent",
    "InputError",
    "Network",
    "Outcome",
    "Policy",
    "PolicyError",
    "Report",
    "Request",
    "RewardReference",
    "Scenario",
    "ScenarioError",
    "State",
    "__version__",
    "benchmark",
    "collect_demonstrations",
    "compare",
    "explain",
    "load_episode",
    "load_network",
    "load_report",
    "load_scenario",
    "problems",
    "replay",
    "run_episode",
    "save_animation",
    "time_average",
]

gymnasium.register(
    "FlexSlice-v0",
    entry_point="slice_gym.env.single:FlexSliceEnv",
    vector_entry_point="slice_gym.env.vector:make_vector_env",
)

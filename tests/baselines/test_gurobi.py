"""Each test has a Python of its own, since a process starts Gurobi only once."""

import json

import gurobipy
import pytest

from slice_gym import compare
from tests.support.commands import ROOT, python

START = """
import gurobipy, json
from slice_gym import run_episode
from slice_gym.baselines import ILP
from tests.support.instances import line
def solve(scenario):
    return run_episode(ILP(solver="gurobi", warm_start=False), scenario).metrics
"""


def in_new_python(code, folder, **variables):
    return python(START + code, cwd=folder, PYTHONPATH=str(ROOT), **variables)


def test_many_solves_share_one_env(tmp_path):
    code = """
from unittest.mock import patch
with patch("gurobipy.Env", wraps=gurobipy.Env) as made:
    print(*(solve(line(count))["status"] for count in (2, 3, 4)), made.call_count)
"""
    result = in_new_python(code, tmp_path)
    assert result.out.split() == ["optimal"] * 3 + ["1"], result.err


def test_a_mistyped_licence_path_gives_gurobis_own_reason(tmp_path):
    result = in_new_python("solve(line())", tmp_path, GRB_LICENSE_FILE=str(tmp_path / "typo.lic"))
    message = result.err.splitlines()[-1]
    assert "typo.lic" in message
    assert "highs" in message
    assert "expired" not in message


@pytest.mark.parametrize(
    ("setting", "status"), [("NodeLimit 1", "node_limit"), ("SolutionLimit 2", "solution_limit")]
)
def test_a_users_limit_keeps_the_incumbent_and_the_bound(tmp_path, setting, status):
    (tmp_path / "gurobi.env").write_text(setting)
    code = """
import numpy as np
from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.programs.program import Program
from slice_gym.baselines.programs.solvers import Solver
program, weights = Program(), np.random.default_rng(0).integers(1, 1000, (60, 8))
gains = weights.sum(axis=1) + 500
items = program.add_columns(np.ones(60), gains)
program.constrain(8, -np.inf, weights.sum(axis=0) // 2, (items[:, None], weights))
found = Solver("gurobi").solve_exactly(program, Deadline(None), None)
print(json.dumps([found.status, found.values @ gains, found.bound, int(gains.sum())]))
"""
    result = in_new_python(code, tmp_path)
    assert result.status == 0, result.err
    found, incumbent, bound, everything = json.loads(result.out)
    assert found == status
    assert 0 < incumbent < bound <= everything


def test_its_version_is_recorded():
    assert compare(["bfn"]).to_dict()["versions"]["gurobipy"] == gurobipy.__version__

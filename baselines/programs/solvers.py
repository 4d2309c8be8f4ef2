"""HiGHS and Gurobi behind one function."""

import math
import os
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import cache
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from slice_gym.baselines.clock import Deadline
from slice_gym.baselines.programs.program import Program
from slice_gym.errors import PolicyError, check_choice, check_whole
from slice_gym.model.amounts import checked_number

Values = NDArray[np.float64]
_USE_HIGHS = 'Use the default solver="highs", which needs no licence'
# By Gurobi's names. All but the first three come from a user's own settings, in gurobi.env.
_GUROBI_STATUSES = {
    "OPTIMAL": "solved",
    "TIME_LIMIT": "time_limit",
    "INTERRUPTED": "interrupted",
    "NODE_LIMIT": "node_limit",
    "SOLUTION_LIMIT": "solution_limit",
    "ITERATION_LIMIT": "iteration_limit",
    "WORK_LIMIT": "work_limit",
    "MEM_LIMIT": "memory_limit",
    "USER_OBJ_LIMIT": "objective_limit",
}
_HIGHS_STATUSES = {
    highspy.HighsModelStatus.kOptimal: "solved",
    highspy.HighsModelStatus.kTimeLimit: "time_limit",
    highspy.HighsModelStatus.kSolutionLimit: "node_limit",
}


@dataclass(frozen=True)
class Solution:
    """The best values found, if any, and a proven ceiling on the objective.

    `status` is solved (to within the gap), interrupted, solver_failed, or the limit that it met.
    """

    values: Values | None
    bound: float
    status: str


@dataclass(frozen=True)
class Solver:
    """A solver and its settings. `gap` is relative, and `nodes` limits HiGHS's search tree."""

    name: str = "highs"
    gap: float = 0.0
    threads: int = 1
    nodes: int | None = None

    def __post_init__(self) -> None:
        check_choice("solver", self.name, ("highs", "gurobi"))
        checked_number("gap", self.gap, 1)
        check_whole("threads", self.threads, 1)
        if self.name == "gurobi":
            _import_gurobi()

    def solve_exactly(self, program: Program, deadline: Deadline, start: Values | None) -> Solution:
        """Maximise a binary program. Any values returned are checked in exact arithmetic."""
        bound = math.inf
        while True:
            solution = self.solve(program, deadline, start)
            bound = min(bound, solution.bound)
            if solution.values is None:
                return Solution(None, bound, solution.status)
            values = solution.values.round()
            if program.cut_off(values):
                if solution.status != "solved":
                    return Solution(None, bound, solution.status)
            elif program.is_met_by(values):
                return Solution(values, bound, solution.status)
            else:
                return Solution(None, math.inf, "solver_failed")

    def solve(
        self, program: Program, deadline: Deadline, start: Values | None = None, relax: bool = False
    ) -> Solution:
        """Maximise. With `relax`, which only HiGHS serves, the variables may be fractions."""
        if not program.column_count:
            return Solution(np.zeros(0), 0.0, "solved")
        if not deadline.remaining:
            return Solution(None, math.inf, "time_limit")
        if self.name == "highs":
            return self._with_highs(program, deadline, start, relax)
        gurobi = _import_gurobi()
        try:
            with gurobi.Model(env=_gurobi_env(os.getpid(), threading.get_ident())) as model:
                return self._with_gurobi(gurobi, model, program, deadline, start)
        except gurobi.GurobiError as error:
            raise PolicyError(f"Gurobi says: {str(error).rstrip('. ')}. {_USE_HIGHS}.") from None

    def _with_highs(
        self, program: Program, deadline: Deadline, start: Values | None, relax: bool
    ) -> Solution:
        highs = highspy.Highs()
        highs.silent()
        _pass_model(highs, program, relax)
        if start is not None:
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        options = {
            "mip_rel_gap": float(self.gap),
            "threads": self.threads,
            "time_limit": deadline.remaining,
        }
        for option, value in (
            options | ({"mip_max_nodes": self.nodes} if self.nodes else {})
        ).items():
            highs.setOptionValue(option, value)
        was_interrupted = _run_interruptibly(highs)
        info = highs.getInfo()
        is_feasible = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
        values = np.array(highs.getSolution().col_value) if is_feasible else None
        status = (
            "interrupted"
            if was_interrupted
            else _HIGHS_STATUSES.get(highs.getModelStatus(), "solver_failed")
        )
        bound = math.inf
        if relax and highs.getSolution().dual_valid:
            bound = program.bound_from(np.array(highs.getSolution().row_dual))
        elif not relax and status != "solver_failed" and info.mip_node_count >= 0:
            bound = info.mip_dual_bound
        return Solution(values, bound if math.isfinite(bound) else math.inf, status)

    def _with_gurobi(
        self, gurobi: Any, model: Any, program: Program, deadline: Deadline, start: Values | None
    ) -> Solution:
        (most, gains), (lower, upper), matrix = program.columns(), program.rows(), program.matrix()
        variables = model.addMVar(
            program.column_count, ub=most, obj=gains, vtype=gurobi.GRB.INTEGER
        )
        is_equal = lower == upper
        for sense, side, rows in (
            ("=", lower, is_equal),
            (">", lower, ~is_equal),
            ("<", upper, ~is_equal),
        ):
            chosen = np.flatnonzero(rows & np.isfinite(side) & (np.diff(matrix.indptr) > 0))
            model.addMConstr(matrix[chosen], variables, sense, side[chosen])
        model.ModelSense = gurobi.GRB.MAXIMIZE
        model.Params.MIPGap, model.Params.Threads = self.gap, self.threads
        model.Params.TimeLimit = min(deadline.remaining, gurobi.GRB.INFINITY)
        if start is not None:
            variables.Start = start
        model.optimize()
        statuses = {getattr(gurobi.GRB, name): ours for name, ours in _GUROBI_STATUSES.items()}
        if model.Status not in statuses:
            return Solution(None, math.inf, "solver_failed")
        values = np.array(variables.X) if model.SolCount else None
        return Solution(values, getattr(model, "ObjBound", math.inf), statuses[model.Status])


def _pass_model(highs: highspy.Highs, program: Program, relax: bool) -> None:
    model, matrix = highspy.HighsLp(), program.matrix()
    model.num_row_, model.num_col_ = matrix.shape
    model.sense_ = highspy.ObjSense.kMaximize
    model.col_lower_ = np.zeros(program.column_count)
    model.col_upper_, model.col_cost_ = program.columns()
    model.row_lower_, model.row_upper_ = program.rows()
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_, model.a_matrix_.index_ = matrix.indptr, matrix.indices
    model.a_matrix_.value_ = matrix.data
    if not relax:
        model.integrality_ = [highspy.HighsVarType.kInteger] * program.column_count
    if highs.passModel(model) == highspy.HighsStatus.kError:
        raise PolicyError("HiGHS refuses this model's numbers. Use amounts of more similar size.")


def _run_interruptibly(highs: highspy.Highs) -> bool:
    """Solve on a thread, so that Ctrl-C reaches us, and say whether it came."""
    highs.HandleUserInterrupt = True

    def run() -> None:
        highs.run()
        # Ends this thread's workers. Older versions have it under a misleading name.
        getattr(highs, "resetThreadScheduler", highs.resetGlobalScheduler)(False)

    # highspy's startSolve would do this, but behind one lock for the whole process.
    with ThreadPoolExecutor(1) as thread:
        try:
            solving = thread.submit(run)
            while not wait([solving], 0.1).done:
                pass
        except KeyboardInterrupt:
            highs.cancelSolve()
            return True
    solving.result()
    return False


@cache
def _gurobi_env(process: int, thread: int) -> Any:
    """Start Gurobi once, since each start checks the licence. Threads must not share an `Env`."""
    return _import_gurobi().Env(params={"OutputFlag": 0})


def _import_gurobi() -> Any:
    try:
        import gurobipy
    except ImportError:
        raise PolicyError(
            f"gurobipy is not installed. {_USE_HIGHS}, or run pip install gurobipy."
        ) from None
    return gurobipy

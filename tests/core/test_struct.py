import pickle
from copy import deepcopy

import numba
import numpy as np
import pytest

from slice_gym.core.compiler.struct import IntTable, Struct
from tests.support.commands import python


class Inner(Struct):
    table: IntTable


class Outer(Struct):
    inner: Inner
    calls: int
    total: float


@numba.njit
def bump(outer):
    outer.inner.table[-1, 0] += 1
    outer.calls += 1
    outer.total += outer.inner.table.sum() / 2


@pytest.mark.parametrize("duplicate", [deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_python_and_kernels_share_fields_and_copies_do_not(duplicate):
    outer = Outer(inner=Inner(table=np.arange(6).reshape(3, 2).T))
    copy = duplicate(outer)
    bump(outer)
    assert (outer.inner.table.tolist(), outer.calls, outer.total) == ([[0, 2, 4], [2, 3, 5]], 1, 8)
    assert (copy.inner.table[1, 0], copy.calls) == (1, 0)
    copy.inner.table = np.zeros((1, 1))
    bump(copy)
    assert (copy.total, outer.total) == (0.5, 8)


def test_a_second_process_compiles_nothing_and_imports_little():
    code = (
        "import sys, slice_gym\n"
        "print(*(name for name in ('torch', 'highspy', 'gurobipy', 'matplotlib') if name in "
        "sys.modules))\n"
        "slice_gym.run_episode('bnb')"
    )
    python(code)
    assert python(code) == (0, "\n", "")

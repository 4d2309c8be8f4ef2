"""What the parts of an observation, and the kernels that write them, have in common."""

import inspect
import re
from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from slice_gym.core.compiler.constants import Constants
from slice_gym.core.compiler.struct import SingleTable, Struct
from slice_gym.core.simulator import Simulator

Column = int


class Part(Constants):
    """One named array of an observation. A subclass annotates its columns, in order.

    Each is then its own index, in Python and in kernels alike, and `width` is their number.
    """

    name: ClassVar[str]
    columns: ClassVar[tuple[str, ...]]
    width: ClassVar[int]
    rows: ClassVar[tuple[str, ...]]
    is_by_column: ClassVar[bool]
    per_resource: ClassVar[tuple[str, ...]]

    def __init_subclass__(
        cls,
        rows: tuple[str, ...] = (),
        is_by_column: bool = False,
        per_resource: tuple[str, ...] = (),
    ) -> None:
        """Declare a part.

        Args:
            rows: The fields of the layout that give its other axes.
            is_by_column: Whether it is stored column by column, which is faster for many rows.
            per_resource: Further columns, of which each resource has one.
        """
        cls.name = re.sub("(?<=.)(?=[A-Z])", "_", cls.__name__).lower()
        cls.rows, cls.is_by_column, cls.per_resource = rows, is_by_column, per_resource
        cls.columns = tuple(inspect.get_annotations(cls))
        cls.width = len(cls.columns)
        for index, column in enumerate(cls.columns):
            setattr(cls, column, index)

    @classmethod
    def columns_for(cls, resources: Sequence[str]) -> tuple[str, ...]:
        """Return the names of all its columns, in a network with those resources."""
        return cls.columns + tuple(f"{r}_{name}" for name in cls.per_resource for r in resources)

    @classmethod
    def fill_constants(cls, values: SingleTable, simulator: Simulator) -> None:
        """Write the columns that never change, with the columns on the last axis."""


class Writer:
    """Adds to an observation after each step. Only an env that has it compiles its kernel.

    `write_rows(together, flats, observations, masks, rows)` is that kernel. Each table has a row
    for each env, and a single env is a batch of one.
    """

    scratch: Struct
    write_rows: ClassVar[Callable[..., None]]
    batch_type: ClassVar[type[Struct]]  # a struct with the field `envs`

    @classmethod
    def together(cls, scratches: list[Any], may_move: bool, threads: int) -> Struct:
        """Return the scratch spaces of a batch as one struct. If `may_move`, they may be packed."""
        return cls.batch_type(envs=scratches)

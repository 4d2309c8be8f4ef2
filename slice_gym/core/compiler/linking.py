"""Kernels that other kernels call.

numba would optimise each one and generate its machine code, and then do both again inside every
caller. Here a callee is only translated, and the kernel that Python calls is optimised as a whole.
So only Python or another kernel may call a kernel, and a plain `njit` function may not.
"""

from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm
from numba.core import compiler, types
from numba.core.codegen import JITCodeLibrary
from numba.core.imputils import user_function
from numba.core.registry import cpu_target
from numba.core.typed_passes import NopythonRewrites
from numba.core.types.misc import unliteral
from numba.core.typing.templates import AbstractTemplate

from slice_gym.core.compiler.indexing import UnsignedIndices


class _CalleeLibrary(JITCodeLibrary):
    """Holds one function, unoptimised. What it calls is left for the entry to link, once."""

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.callees: list[Any] = []

    def add_linking_library(self, library: Any) -> None:
        self.callees.append(library)

    def _optimize_functions(self, module: Any) -> None:
        pass

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _EntryLibrary(JITCodeLibrary):
    _linking_libraries: list[Any]

    def add_linking_library(self, library: Any) -> None:
        """Link callers first, since LLVM drops a function that nothing calls yet."""
        order: list[Any] = []

        def visit(each: Any) -> None:
            if each not in order:
                for callee in getattr(each, "callees", ()):
                    visit(callee)
                order.append(each)

        visit(library)
        self._linking_libraries = [
            *(each for each in self._linking_libraries if each not in order),
            *reversed(order),
        ]

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = "internal"  # so LLVM may inline it, and change its arguments
        # numba runs a cheaper round first, to prune reference counts. Kernels have none.
        if not hasattr(llvm, "create_pass_builder"):  # before llvmlite 0.44
            self._codegen._module_pass_manager().run(self._final_module)  # noqa: SLF001
            return
        tuning = llvm.create_pipeline_tuning_options(speed_level=3)
        # Our loops are short. Unrolled, they take longer to compile, and no less time to run.
        tuning.loop_unrolling = tuning.loop_interleaving = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)  # noqa: SLF001
        builder.getModulePassManager().run(self._final_module, builder)


class _Compiler(compiler.Compiler):
    def define_pipelines(self) -> Any:
        (passes,) = super().define_pipelines()
        passes.add_pass_after(UnsignedIndices, NopythonRewrites)
        passes.finalize()
        return [passes]


class EntryCompiler(_Compiler):
    """Compiles a kernel that Python calls."""

    def define_pipelines(self) -> Any:
        """Use the same passes, on our library."""
        self.state.library = _EntryLibrary(self.state.targetctx.codegen(), "kernel")
        self.state.library.enable_object_caching()
        return super().define_pipelines()


def callee_type(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """Return what other kernels see of `function`."""
    signatures: dict[tuple[Any, ...], Any] = {}

    class Template(AbstractTemplate):
        key = function

        def generic(self, args: Any, kws: Any) -> Any:
            # Otherwise it would be compiled again for each integer type and constant passed.
            plain = tuple(
                types.int64 if isinstance(arg, types.Integer) else unliteral(arg) for arg in args
            )
            if plain not in signatures:
                signatures[plain] = _translate(function, plain, options)
            return signatures[plain]

    return types.Function(Template)


def _translate(function: Callable[..., Any], args: Any, options: dict[str, Any]) -> Any:
    typing, target, flags = cpu_target.typing_context, cpu_target.target_context, compiler.Flags()
    cpu_target.options.parse_as_flags(flags, options)
    flags.no_compile = flags.no_cpython_wrapper = True
    library = _CalleeLibrary(target.codegen(), function.__qualname__)
    result = compiler.compile_extra(
        typing, target, function, args, None, flags, {}, library, _Compiler
    )
    lower = user_function(result.fndesc, [library])
    target.insert_func_defn([(lower, function, args)])
    return result.signature

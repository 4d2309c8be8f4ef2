"""Kernels that other kernels call.

numba would optimise each one and generate its machine code, and then do both again inside every
caller. Here a callee is only translated, and the kernel that Python calls is optimised as a whole.
"""

from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm
from numba.core import compiler, types
from numba.core.codegen import JITCodeLibrary
from numba.core.imputils import user_function
from numba.core.registry import cpu_target
from numba.core.types.misc import unliteral
from numba.core.typing.templates import AbstractTemplate


class _CalleeLibrary(JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        pass

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _EntryLibrary(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = "internal"  # so LLVM may inline it, and change its arguments
        # numba runs a cheaper round first, to prune reference counts. Kernels have none.
        made = self._codegen._module_pass_manager()  # noqa: SLF001
        passes, *builder = (
            made if isinstance(made, tuple) else (made,)
        )  # older ones have no builder
        passes.run(self._final_module, *builder)


class EntryCompiler(compiler.Compiler):
    """Compiles a kernel that Python calls."""

    def define_pipelines(self) -> Any:
        """Use numba's own passes, on our library."""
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
    result = compiler.compile_extra(typing, target, function, args, None, flags, {}, library)
    lower = user_function(result.fndesc, [library])
    target.insert_func_defn([(lower, function, args)])
    return result.signature

"""Importing this lets numba.njit compile calls of the ufuncs whose arguments are plain numbers.

Such a call takes scalars, computes in float64, and goes straight to the library's scalar form.
"""
import math
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba.core import cgutils, types
from numba.extending import intrinsic, overload

from . import _ufuncs


def _scalar_form(name: str, inputs: int, outputs: int) -> Any:
    """A function for numba from a tuple of all the inputs to one of all the outputs."""
    # A name, unlike an address, is still right when numba loads a function from its cache.
    symbol = f"anomalia_scalar_form_of_{name}"
    binding.add_symbol(symbol, _ufuncs._scalar_forms[name])

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        x = cgutils.alloca_once_value(builder, arguments[0])
        out = cgutils.alloca_once(builder, context.get_value_type(signature.return_type))
        kind = ir.FunctionType(ir.VoidType(), [x.type, out.type])
        builder.call(cgutils.get_or_insert_function(builder.module, kind, symbol), [x, out])
        return builder.load(out)

    def typed(context: Any, x: Any) -> Any:
        result = types.UniTuple(types.float64, outputs)
        return result(types.UniTuple(types.float64, inputs)), generate

    return intrinsic(typed)


def _register(name: str, ufunc: Any, shape: tuple[int, ...]) -> None:
    """The results are numbers, but for the last if that has a shape."""
    numbers = ufunc.nout - 1
    call = _scalar_form(name, ufunc.nin, numbers + math.prod(shape))

    def one_number(*x: Any) -> Any:
        return call(x)[0]

    def several_numbers(*x: Any) -> Any:
        return call(x)

    def with_array(*x: Any) -> Any:
        out = call(x)
        return out[:numbers] + (np.array(out[numbers:]).reshape(shape),)

    @overload(ufunc)
    def choose(*x: Any) -> Any:
        if len(x) != ufunc.nin or not all(isinstance(t, (types.Float, types.Integer)) for t in x):
            return None
        return with_array if shape else several_numbers if numbers else one_number


for _name in _ufuncs._scalar_forms:
    _ufunc = getattr(_ufuncs, _name)
    _inputs, _outputs = (_ufunc.signature or "()->()").split("->")
    if set(_inputs) <= set("(),"):
        _last = _outputs[_outputs.rindex("(") + 1:-1]
        _register(_name, _ufunc, tuple(int(n) for n in _last.split(",") if n))

"""Masked arrays in the functions that take or give a vector, such as a state."""
from typing import Any

import numpy as np


def call(ufunc: np.ufunc, *arguments: Any, **keywords: Any) -> Any:
    """Takes masked numbers for NaN, which spoils all of their result, and masks what is NaN."""
    if len(arguments) > ufunc.nin or keywords.get("out") is not None:
        raise TypeError(f"{ufunc.__name__}: masked arrays cannot be used with out")
    plain = [np.where(np.ma.getmaskarray(x), np.float32("nan"), np.asarray(x))
             if np.ma.isMaskedArray(x) else x for x in arguments]
    found = ufunc(*plain, **keywords)
    masked = [np.ma.masked_array(x, np.isnan(x)) for x in (found if ufunc.nout > 1 else [found])]
    return tuple(masked) if ufunc.nout > 1 else masked[0]

"""One thread for linear algebra: workers do not compete, and sums are made in one order."""

from contextlib import AbstractContextManager, nullcontext
from functools import cache
from typing import cast

from threadpoolctl import ThreadpoolController


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


def one_thread() -> AbstractContextManager[object]:
    if all(library.num_threads == 1 for library in _libraries().lib_controllers):
        return nullcontext()  # asking is much quicker than setting and restoring
    return cast(AbstractContextManager[object], _libraries().limit(limits=1))

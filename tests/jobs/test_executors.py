import multiprocessing
import operator
import os
import signal
import sys
import time
from contextlib import closing

import pytest

from voicekit.errors import InputError, SettingError
from voicekit.jobs import WorkerError, open_executor
from voicekit.jobs.executor import LOOK_AHEAD
from voicekit.jobs.processes import Processes

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the tasks reach workers by fork")
LOADED = []


@pytest.fixture
def pool():
    with closing(Processes(2)) as pool:
        yield pool
    assert not multiprocessing.active_children()


def dawdle(number):
    time.sleep(0.02 * (number % 3 == 0))
    return number


def touch(path):
    path.touch()


def die_once(path):
    if path.name == "3" and not path.exists():
        path.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return path.name


def refuse(path):
    raise InputError(path, "is no good", 7)


def loaded(_):
    return list(LOADED)


def test_results_come_in_order(pool):
    assert list(pool.map(dawdle, range(20))) == list(range(20))


def test_a_worker_is_given_the_same_task_of_each_stage(pool):
    first, second = (list(pool.map(operator.call, [os.getpid] * 2)) for _ in range(2))
    assert first == second and first[0] != first[1]


def test_work_does_not_run_far_ahead_of_the_caller(pool, tmp_path):
    results = pool.map(touch, [tmp_path / str(number) for number in range(100)])
    next(results)
    results.close()
    assert len(list(tmp_path.iterdir())) <= 2 * LOOK_AHEAD
    assert list(pool.map(dawdle, range(4))) == list(range(4))


def test_a_killed_workers_task_is_done_again(pool, tmp_path):
    names = [str(number) for number in range(8)]
    assert list(pool.map(die_once, [tmp_path / name for name in names])) == names
    assert (tmp_path / "3").exists()


def test_a_task_that_kills_every_worker_ends_the_run(pool):
    with pytest.raises(WorkerError, match="workers keep dying"):
        list(pool.map(os._exit, [1]))


def test_a_workers_error_reaches_the_caller(pool):
    with pytest.raises(InputError, match="a:7: is no good"):
        list(pool.map(refuse, ["a"]))


def test_a_task_aside_has_a_worker_of_its_own(pool):
    result = pool.run_in_background(os.getpid)
    assert result() not in {os.getpid(), *pool.map(operator.call, [os.getpid] * 4)}


def test_workers_inherit_what_was_preloaded(pool):
    pool.preload(lambda: LOADED.append("kernels"))
    assert list(pool.map(loaded, range(2))) == [["kernels"], ["kernels"]]


def test_a_scheduler_without_dask_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(SettingError, match="needs Dask; install"):
        open_executor(scheduler="tcp://127.0.0.1:1")

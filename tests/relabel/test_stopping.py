"""However a run is stopped, it leaves nothing half done, and the next one finishes the job."""

import errno
import os
import signal
import socket
import subprocess
import sys
import time
from itertools import count
from pathlib import Path

import pytest

from voicekit import jobs
from voicekit.errors import OutputError
from voicekit.relabel import read_utterances, stages

linux = pytest.mark.skipif(sys.platform != "linux", reason="processes are found through /proc")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def living(group):
    """The processes of a group that have not ended."""
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, its_group = path.read_text().rpartition(")")[2].split()[:3]
        except OSError:
            continue
        found += [int(path.parent.name)] if int(its_group) == group and state != "Z" else []
    return found


@pytest.fixture
def begun(corpus, clean):
    """Start the command, and give its process as soon as a file like `pattern` exists."""
    started = []

    def begin(pattern):
        command = [sys.executable, "-m", "voicekit", "relabel", corpus, "--jobs", "2"]
        process = subprocess.Popen(
            command,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        started.append(process)
        wait_until(lambda: any((corpus / "relabelled").glob(pattern)) or process.poll() is not None)
        return process

    yield begin
    for process in started:
        with process:
            process.kill()


def assert_resumes(run, corpus, clean):
    """What is there is whole, finished work is not done again, and the result is the usual one."""
    out, wanted = corpus / "relabelled", clean.files()
    for name in wanted:
        assert not (out / name).exists() or (out / name).read_bytes() == wanted[name]
    kinds = ("*.features", "*.lab", "report/*.js")
    finished = {path: path.stat().st_mtime_ns for kind in kinds for path in out.rglob(kind)}
    titles = []
    output = run(corpus, progress=lambda results, _, title: titles.append(title) or results)
    assert output.files() == wanted
    assert {path: path.stat().st_mtime_ns for path in finished} == finished
    assert not list(out.rglob("*.partial"))
    return titles


@linux
@pytest.mark.parametrize(
    "stage", [".voicekit/cache/*.features", ".voicekit/cache/*.pass", "lab/*.lab"]
)
def test_a_kill_loses_no_finished_work(run, corpus, clean, begun, stage):
    process = begun(stage)
    process.kill()
    process.wait()
    wait_until(lambda: not living(process.pid))
    titles = assert_resumes(run, corpus, clean)
    assert any(title.startswith("Training 1/") for title in titles) == ("features" in stage)


@linux
def test_ctrl_c_stops_cleanly_and_leaves_no_worker(run, corpus, clean, begun):
    process = begun(".voicekit/cache/*.features")
    assert len(living(process.pid)) > 1
    os.killpg(process.pid, signal.SIGINT)
    said = process.communicate()[1].splitlines()
    assert process.returncode == 130 and len(said) == 3 and said[2].startswith("Stopped.")
    assert not living(process.pid)
    assert not list(corpus.rglob("*.partial"))
    assert_resumes(run, corpus, clean)


@linux
def test_a_second_run_is_refused_and_a_killed_worker_is_replaced(run, corpus, clean, begun):
    process = begun(".voicekit/cache/*.features")
    process.send_signal(signal.SIGSTOP)
    with pytest.raises(OutputError, match="another run is using it"):
        run(corpus, accent="rpx")
    for worker in set(living(process.pid)) - {process.pid}:
        os.kill(worker, signal.SIGKILL)
    process.send_signal(signal.SIGCONT)
    assert process.wait() == 0
    assert all(
        (corpus / "relabelled" / n).read_bytes() == data for n, data in clean.files().items()
    )


@pytest.mark.parametrize("writes", [0, 8, 28, 50])
def test_a_full_disk_is_one_error_and_no_failed_utterance(run, corpus, clean, monkeypatch, writes):
    write, calls = Path.write_bytes, count()

    def write_until_full(path, data):
        if next(calls) < writes:
            return write(path, data)
        write(path, data[: len(data) // 2])
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch, pytest.raises(OutputError, match="No space left"):
        patch.setattr(Path, "write_bytes", write_until_full)
        run(corpus)
    assert not list(corpus.rglob("*.partial"))
    assert_resumes(run, corpus, clean)


@linux
def test_a_file_that_brings_workers_down_is_named(run, corpus, monkeypatch):
    monkeypatch.setattr(stages, "BATCH_UTTERANCES", 1)
    probe = read_utterances.probe
    monkeypatch.setattr(
        read_utterances, "probe", lambda p: os._exit(1) if "03" in p.name else probe(p)
    )
    with pytest.raises(jobs.WorkerError, match="reading demo_03: workers keep dying"):
        run(corpus, jobs=2, dry_run=True)


def test_a_damaged_cache_heals(run, clean, labelled):
    cache = labelled / "relabelled/.voicekit/cache"
    for path in [*cache.glob("*.json"), next(cache.glob("*.features"))]:
        path.write_bytes(path.read_bytes()[:100])
    reasons = {row["reason"] for row in run(labelled).rows.values()}
    assert reasons == {"", "its cached features were damaged; run the command again"}
    assert run(labelled).files() == clean.files()


def test_a_cluster_gives_the_same_files_though_a_worker_is_killed(run, corpus, clean, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(stages, "BATCH_UTTERANCES", 1)
    place = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": None,
    }
    with distributed.LocalCluster(n_workers=2, threads_per_worker=2, **place) as cluster:
        victim = cluster.workers[0].pid

        def kill_one_at_work(results, total, title):
            for number, result in enumerate(results):
                if (title, number) == ("Reading", 2):
                    os.kill(victim, signal.SIGKILL)
                yield result

        output = run(corpus, kill_one_at_work, scheduler=cluster.scheduler_address)
        assert cluster.workers[0].pid != victim
    assert output.files() == clean.files()


def test_a_scheduler_that_is_not_there_is_one_error(run, corpus, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(jobs.cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        with pytest.raises(jobs.WorkerError, match="no Dask scheduler answers at"):
            run(corpus, scheduler=f"tcp://127.0.0.1:{unheard.getsockname()[1]}")
    assert not (corpus / "relabelled").exists()

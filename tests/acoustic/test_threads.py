import numpy  # noqa: F401 (it loads the library)
from threadpoolctl import threadpool_limits

from voicekit.acoustic import threads


def test_one_thread_holds_within_the_block_alone():
    def counts():
        return {each["num_threads"] for each in threads._libraries().info()}

    with threadpool_limits(2, "blas"):
        with threads.one_thread():
            with threads.one_thread():
                assert counts() == {1}
            assert counts() == {1}
        assert counts() == {2}

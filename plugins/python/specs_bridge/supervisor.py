"""Watches the worker from a process of its own, which nothing that a function does can hold up.

The host is blocked in a read during a call, and may be killed at any time, so it can neither time a call nor clean up.
"""

from __future__ import annotations

import contextlib
import fcntl
import mmap
import os
import select
import signal
import time

CHANNEL = 3
"""Carries requests and replies between the host and the worker."""

LIFELINE = 4
"""Becomes readable when the host is done or gone. We answer on it with how the worker ended."""

GRACE_SECONDS = 5.0
"""How long an idle worker may take to flush its files and run its exit handlers."""


def fork_worker(timeout: float) -> memoryview:
    """Returns only in the worker, with a shared counter that it must keep odd while it runs the user's code."""
    progress = memoryview(mmap.mmap(-1, 8)).cast("Q")
    worker_gone, worker_alive = os.pipe()
    supervisor_gone, supervisor_alive = os.pipe()
    worker = os.fork()
    if worker == 0:
        os.setpgid(0, 0)
        _close(LIFELINE, worker_gone, supervisor_alive)
        _end_with(supervisor_gone)
        _keep_from_children([CHANNEL, worker_alive])
        return progress

    with contextlib.suppress(OSError):
        os.setpgid(worker, worker)
    _close(CHANNEL, worker_alive, supervisor_gone)
    timed_out = _watch(worker_gone, progress, timeout)
    # The group holds whatever the functions started, too.
    for kill in (os.killpg, os.kill):
        with contextlib.suppress(OSError):
            kill(worker, signal.SIGKILL)
    status = os.waitpid(worker, 0)[1]
    with contextlib.suppress(OSError):
        os.write(LIFELINE, f"{'timeout' if timed_out else _ending(status)}\n".encode())
    os._exit(0)


def _close(*descriptors: int) -> None:
    for descriptor in descriptors:
        os.close(descriptor)


def _end_with(pipe: int) -> None:
    """Has the kernel send our group SIGIO, which is fatal on Linux, should the supervisor itself be killed."""
    with contextlib.suppress(OSError):
        fcntl.fcntl(pipe, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)


def _keep_from_children(descriptors: list[int]) -> None:
    """A child that held these could write a reply, or hide the worker's death."""

    def forget() -> None:
        nothing = os.open(os.devnull, os.O_RDWR)
        while descriptors:
            os.dup2(nothing, descriptors.pop(), inheritable=False)
        os.close(nothing)

    for descriptor in descriptors:
        os.set_inheritable(descriptor, False)
    os.register_at_fork(after_in_child=forget)


def _watch(worker_gone: int, progress: memoryview, timeout: float) -> bool:
    """Waits until the worker has ended or must end. True if that is for a timeout; a timeout of 0 means none."""
    tick = min(max(timeout / 10, 0.001), 0.1) if timeout else None
    seen, since = 0, 0.0
    while True:
        ready = select.select([worker_gone, LIFELINE], [], [], tick)[0]
        step, now = progress[0], time.monotonic()
        if ready:
            break
        if step != seen:
            seen, since = step, now
        elif step % 2 and now - since >= timeout:
            return True
    # A call may yet begin, from a request that the host sent just before it died.
    while progress[0] % 2 == 0 and time.monotonic() - now < GRACE_SECONDS:
        if select.select([worker_gone], [], [], 0.05)[0]:
            break
    return False


def _ending(status: int) -> str:
    if not os.WIFSIGNALED(status):
        return f"exited with status {os.WEXITSTATUS(status)}"
    names = {known.value: known.name for known in signal.Signals}
    return f"was killed by signal {names.get(os.WTERMSIG(status), os.WTERMSIG(status))}"

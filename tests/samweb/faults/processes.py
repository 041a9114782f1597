"""Finding the processes of a stack that a test started."""

from contextlib import contextmanager, suppress

import psutil

from tests.waiting import wait_for

_MARKS = {"web": "uvicorn", "broker": "valkey", "quick": "--queues=quick", "long": "--queues=long"}


def child(stack, name):
    def found():
        for each in psutil.Process(stack.process.pid).children():
            with suppress(psutil.NoSuchProcess):
                if _MARKS[name] in " ".join(each.cmdline()):
                    return each
        return None

    return wait_for(found)


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def kill(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


@contextmanager
def frozen(*processes):
    for process in processes:
        process.suspend()
    try:
        yield
    finally:
        for process in filter(is_alive, processes):
            process.resume()

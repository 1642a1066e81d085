"""A second Python process that works for this one.

The two exchange pickles over the worker's standard input and output. No other process shares those
pipes, so when either one dies, the other reads the end of the file and never waits in vain.

`multiprocessing` would run the caller's script again in each worker, and its pools wait for ever
for the rest of a message whose sender was killed.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any

# The worker's messages start after this. Python may have printed something as it started.
GREETING = b"sofa's worker is ready\n"


class Worker:
    """The parent's end. `main` is a function of some module, and starts by calling `connect`."""

    def __init__(self, main: Callable[[], object]) -> None:
        program = f"from {main.__module__} import {main.__name__} as main; main()"
        # It must import this very package. -P keeps the working directory off its path.
        folders, home = list(filter(os.path.isabs, sys.path)), str(Path(__file__).parents[1])
        if home not in folders:
            folders.insert(0, home)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(folders)},
            # Ctrl-C at the terminal must reach only the parent, which decides when to stop.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    @property
    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def send(self, message: object) -> None:
        """Send a message. If the worker has died, `messages` and `has_ended` will show that."""
        assert self._process.stdin
        with suppress(OSError):
            _write(message, self._process.stdin)

    def messages(self) -> Generator[Any, None, None]:
        """What the worker sends, until it ends."""
        assert self._process.stdout
        with self._process.stdout as pipe:
            for line in pipe:
                if line.endswith(GREETING):
                    yield from _read(pipe)

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        """End the worker, wherever it is."""
        assert self._process.stdin
        self.kill()
        with suppress(OSError):  # a message may be left unsent
            self._process.stdin.close()
        self._process.wait()


def connect() -> tuple[Callable[[], Any], Callable[[object], None]]:
    """The worker's end: a function to receive a message, and one to send one.

    From now on, this process exits as soon as its parent has gone, even in the middle of a task.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Whatever else this process prints must not mix with the messages.
    sys.stdout.flush()
    to_parent = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    # On Windows, loading a library waits for any read of standard input that is under way.
    from_parent = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    received: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            for message in _read(from_parent):
                received.put(message)
        finally:
            os._exit(1)

    def send(message: object) -> None:
        try:
            _write(message, to_parent)
        except OSError:
            os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    to_parent.write(GREETING)
    return received.get, send


def _write(message: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _read(pipe: IO[bytes]) -> Iterator[Any]:
    """Each whole message. Half of one, from a sender that was killed, counts as the end."""
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)

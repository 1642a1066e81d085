"""Running somebody else's program on a deck, whatever it then does."""

import os
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from typing import IO

from sofa.errors import InputError
from sofa.harness.pages.reply import Ending, Reply, as_text
from sofa.shell import command_line

DECK_FILE = "{}"
TRACE_VARIABLE = "SOFA_TRACE"
MAX_OUTPUT_MB = 8
PIPE_PATIENCE = 1.0  # seconds for a pipe that a runaway process still holds open

# A shell reports a command that a signal killed as 128 plus the signal's number. These numbers are
# the same on Linux and macOS, apart from the two for a bus error.
_SIGNALS_BY_SHELL_STATUS = {
    132: "illegal instruction",
    133: "trap",
    134: "abort",
    135: "bus error",
    136: "arithmetic fault",
    137: "killed",
    138: "bus error",
    139: "segmentation fault",
    141: "broken pipe",
    143: "terminated",
    152: "CPU time limit",
    153: "file size limit",
}
_SHELL_COULD_NOT_RUN = (126, 127)
# Not host.py's lock, since a user's port runs under this one and may wait for other threads.
_asking_for_a_trace = threading.RLock()

Port = Callable[[str], str] | Sequence[str | os.PathLike[str]] | str | os.PathLike[str]


class Function:
    """A port in this process. It cannot be timed out."""

    command: tuple[str, ...] = ()

    def __init__(self, function: Callable[[str], str]) -> None:
        self._function = function
        self.name = getattr(function, "__qualname__", type(function).__name__)

    def ask(self, deck: str, *, trace: bool = False) -> Reply:
        try:
            with _trace_asked_for() if trace else nullcontext():
                page: object = self._function(deck)
        except (Exception, SystemExit) as error:
            return Reply.of("", f"{type(error).__name__}: {error}", status=1)
        if isinstance(page, str | None):
            return replace(Reply.of(page or ""), whole_text=(page or "") if trace else "")
        failure = f"returned {type(page).__name__} in place of the page's text"
        return Reply.of_failure(Ending.UNREADABLE, failure)

    def stop(self) -> None:
        """There is no process to end."""


class Command:
    """A port that is a program. No shell is involved."""

    def __init__(self, command: Sequence[str], timeout: float, here: Path | None = None) -> None:
        if not command:
            raise InputError("found no command, expected the port and its arguments")
        self.command = tuple(command)
        self.name = command_line(command)
        self._timeout = timeout
        self._here = here
        self._running: set[_Process] = set()
        self._stopped = False

    def ask(self, deck: str, *, trace: bool = False) -> Reply:
        """`trace` asks the port for its cells."""
        environment = os.environ | {TRACE_VARIABLE: "1"} if trace else None
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as directory:
            path = Path(directory, "port.deck")
            path.write_bytes(deck.encode())
            words = [str(path) if word == DECK_FILE else word for word in self.command]
            # A file never blocks, as a pipe would on a port that does not read it.
            with Path(os.devnull if DECK_FILE in self.command else path).open("rb") as source:
                try:
                    process = _Process(words, source, environment, self._here)
                except (OSError, ValueError) as error:
                    why = getattr(error, "strerror", None) or error
                    return Reply.of_failure(Ending.CRASH, f"could not be started ({why})")
            self._running.add(process)
            try:
                if self._stopped:
                    process.end("was stopped")
                return process.reply(self._timeout, keep_whole=trace)
            finally:
                self._running.discard(process)

    def stop(self) -> None:
        """End every run under way, and any that starts later."""
        self._stopped = True
        for process in list(self._running):
            process.end("was stopped")


def prepared(port: Port, timeout: float, here: Path | None = None) -> Function | Command:
    """The port, ready to be asked. A command is run in the directory `here`."""
    if callable(port):
        return Function(port)
    if isinstance(port, str) and not os.path.isfile(port):  # noqa: PTH113 (it may be too long)
        port = _split(port)
    words = [port] if isinstance(port, str | os.PathLike) else port
    # Path("./port") has lost its dot, and would be looked for on PATH.
    return Command(
        [w if isinstance(w, str) else str(Path(w).absolute()) for w in words], timeout, here
    )


def _split(command: str) -> list[str]:
    """On Windows a backslash separates directories, and escapes nothing."""
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if sys.platform == "win32" or os.name == "nt":
        words.escape, words.quotes = "", '"'
    return list(words)


@contextmanager
def _trace_asked_for() -> Iterator[None]:
    with _asking_for_a_trace:
        before = os.environ.get(TRACE_VARIABLE)
        os.environ[TRACE_VARIABLE] = "1"
        try:
            yield
        finally:
            del os.environ[TRACE_VARIABLE]
            if before is not None:
                os.environ[TRACE_VARIABLE] = before


class _Process:
    def __init__(
        self,
        words: list[str],
        source: IO[bytes],
        environment: dict[str, str] | None,
        here: Path | None,
    ) -> None:
        pipe = subprocess.PIPE
        self._popen = subprocess.Popen(
            words,
            0,
            stdin=source,
            stdout=pipe,
            stderr=pipe,
            env=environment,
            cwd=here,
            start_new_session=True,
        )
        self._failure: str | None = None
        self._ending = Ending.CRASH  # if there is a failure

    def reply(self, timeout: float, *, keep_whole: bool) -> Reply:
        popen, output, errors = self._popen, bytearray(), bytearray()
        readers = [
            threading.Thread(target=self._collect, args=pair, daemon=True)
            for pair in ((popen.stdout, output), (popen.stderr, errors))
        ]
        late = f"was still running after {timeout:g} s"
        timer = threading.Timer(
            min(timeout, threading.TIMEOUT_MAX), self.end, [late, Ending.TIMEOUT]
        )
        try:
            for thread in (*readers, timer):
                thread.start()
            status = popen.wait()
        finally:
            timer.cancel()
            self._end_group()  # whatever it left running would hold the pipes open
            popen.wait()
        for reader in readers:
            reader.join(PIPE_PATIENCE)
        failure = self._failure or _crash(status)
        texts = as_text(bytes(output)), as_text(bytes(errors))
        if failure is None:
            reply = Reply.of(*texts, status)
        else:
            reply = Reply.of_failure(self._ending, failure, *texts, status)
        return replace(reply, whole_text="\n".join(texts)) if keep_whole else reply

    def _collect(self, pipe: IO[bytes], kept: bytearray) -> None:
        with pipe:
            while chunk := pipe.read(1 << 16):
                kept += chunk
                if len(kept) > MAX_OUTPUT_MB << 20:
                    return self.end(f"printed more than {MAX_OUTPUT_MB} MB")

    def end(self, why: str, ending: Ending = Ending.CRASH) -> None:
        import psutil

        if self._failure is None:
            self._failure, self._ending = why, ending
        children = []
        if self._popen.returncode is None:
            with suppress(psutil.Error):  # a child may have left the group; Windows has none
                children = psutil.Process(self._popen.pid).children(recursive=True)
        self._end_group()
        for child in children:
            with suppress(psutil.Error):
                child.kill()

    def _end_group(self) -> None:
        if hasattr(os, "killpg"):
            with suppress(OSError):
                os.killpg(self._popen.pid, signal.SIGKILL)
        elif self._popen.returncode is None:
            self._popen.kill()


def _crash(status: int) -> str | None:
    if status >= 0xC0000000:  # how Windows reports a fault
        return f"crashed (status {status:#x})"
    if status in _SIGNALS_BY_SHELL_STATUS:
        return f"crashed ({_SIGNALS_BY_SHELL_STATUS[status]}, by its status of {status})"
    if status in _SHELL_COULD_NOT_RUN:
        return f"could not be run by its shell (status {status})"
    return f"crashed ({signal.strsignal(-status) or -status})" if status < 0 else None

"""Answers the host's requests until the host closes the channel."""

from __future__ import annotations

import contextlib
import decimal
import json
import os
import sys

from . import catalog
from .supervisor import CHANNEL
from .wire import LEFT_OUT, READERS, SEPARATOR, WrongResult, read, write

_OUR_FOLDER = os.path.dirname(__file__)
_LONGEST_MESSAGE = 2000


def _place(error: BaseException, files: list[str]) -> str:
    """The innermost line of the user's files, or failing that the innermost line that is not ours."""
    if isinstance(error, SyntaxError) and error.filename and os.path.isfile(error.filename):
        return f" ({error.filename}, line {error.lineno})"
    places = []
    trace = error.__traceback__
    while trace:
        file = trace.tb_frame.f_code.co_filename
        if os.path.dirname(file) != _OUR_FOLDER:
            places.append((file, trace.tb_lineno))
        trace = trace.tb_next
    if not places:
        return ""
    own = next((place for place in reversed(places) if place[0] in files), places[-1])
    lines = [own] if own == places[-1] or not os.path.isfile(places[-1][0]) else [places[-1], own]
    return " (" + ", reached from ".join(f"{file}, line {line}" for file, line in lines) + ")"


def _explain(error: BaseException, files: list[str]) -> str:
    message = ""
    with contextlib.suppress(Exception):
        message = str(error.msg if isinstance(error, SyntaxError) else error)
    if len(message) > _LONGEST_MESSAGE:
        message = message[:_LONGEST_MESSAGE] + "..."
    return f"{type(error).__name__}{': ' if message else ''}{message}{_place(error, files)}"


def _load(files: list[str], functions: list[catalog.Function]) -> str:
    """Fills `functions`, and gives the first reply."""
    descriptions = []
    for file in files:
        try:
            for function in catalog.load(file):
                functions.append(function)
                descriptions.append(function.describe())
        except BaseException as error:
            return "E" + json.dumps(f"{file}: {_explain(error, files)}")
    return "C" + json.dumps(descriptions)


def _answer(request: str, functions: list[catalog.Function], files: list[str]) -> str:
    number, tab, rest = request.partition("\t")
    function = functions[int(number)]
    try:
        decimal.getcontext().clear_flags()
        if tab and rest[0] in "sifq" and "\t" not in rest:  # The commonest call, with one plain argument.
            return write(function.call(READERS[rest[0]](rest[1:])))
        items = iter(rest.split("\t") if tab else ())
        arguments: list[object] = []
        for item in items:
            reader = READERS.get(item[0])  # The first step of `read`, which spares most arguments a call.
            value = reader(item[1:]) if reader else read(item, items)
            arguments.append(function.default(len(arguments)) if value is LEFT_OUT else value)
        return write(function.call(*arguments))
    except WrongResult as error:
        return "W" + json.dumps(str(error))
    except BaseException as error:
        return "E" + json.dumps(_explain(error, files))


def _send(reply: str) -> None:
    data = (reply + "\n").encode()
    sent = os.write(CHANNEL, data)
    while sent < len(data):
        sent += os.write(CHANNEL, memoryview(data)[sent:])


def serve(files: list[str], progress: memoryview) -> None:
    # Both already lead to the host's stderr, but this one can print any text.
    sys.stdout = sys.stderr
    # The host has limits of its own, and a function should be able to print or parse the numbers that it is given.
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)

    functions: list[catalog.Function] = []
    progress[0] = 1
    reply = _load(files, functions)
    progress[0] = step = 2
    with contextlib.suppress(ConnectionError), open(CHANNEL, "rb", buffering=1 << 16, closefd=False) as messages:
        _send(reply)
        for message in messages:
            if not message.endswith(b"\n"):  # The host died while it wrote.
                break
            replies = []
            for request in message[:-1].decode().split(SEPARATOR):
                progress[0] = step + 1
                step += 2
                replies.append(_answer(request, functions, files))
            progress[0] = step
            _send(SEPARATOR.join(replies))

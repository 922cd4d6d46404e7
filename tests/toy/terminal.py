#!/usr/bin/env python3
"""Drives the TOY top level through a pseudo-terminal. Prints the first step that goes wrong, if one does.

usage: terminal.py TROMPO PROGRAM.toy
"""
import os
import pty
import select
import signal
import sys

UP, LEFT, TAB, CTRL_C, CTRL_D = "\x1b[A", "\x1b[D", "\t", "\x03", "\x04"
PROMPT, QUESTION = "Toy> ", "[y]? "

# What to type, and what must then appear, in order.
STEPS = [
    ("", [PROMPT]),
    ("bit == X\r", ["X -> 0", QUESTION]),
    ("\r", ["X -> 1", QUESTION]),
    ("what\r", ["the next answer", QUESTION]),
    ("y\r", ["no", PROMPT]),
    ("> 1 + 3" + LEFT + "2\r", ["24", PROMPT]),
    (UP + "\r", ["24", PROMPT]),
    ("> rever" + TAB + " [1, 2]\r", ["[ 2, 1 ]", PROMPT]),
    ("/vers" + TAB + "\r", ["SWI-Prolog", PROMPT]),
    ("X == 1,\r", ["| "]),
    ("Y == X\r", ["Y -> 1", QUESTION]),
    ("n\r", [PROMPT]),
    ('putStrLn (show (6 * 7)), loop\r', ["42"]),
    (CTRL_C, ["interrupted", PROMPT]),
    ("half a line", ["line"]),
    (CTRL_C, ["interrupted", PROMPT]),
    ("> 8 * 8\r", ["64", PROMPT]),
]


def await_texts(terminal, texts):
    seen = b""
    for text in texts:
        while text.encode() not in seen:
            if not select.select([terminal], [], [], 60)[0]:
                raise TimeoutError(f"no {text!r} in {seen!r}")
            seen += os.read(terminal, 4096)
        seen = seen.split(text.encode(), 1)[1]


def main():
    child, terminal = pty.fork()
    if child == 0:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a test run in the background inherits it as ignored
        os.execve(sys.argv[1], sys.argv[1:], {**os.environ, "TERM": "xterm"})
    try:
        for typed, texts in STEPS:
            os.write(terminal, typed.encode())
            await_texts(terminal, texts)
    except OSError as error:
        os.kill(child, signal.SIGKILL)
        sys.exit(f"after typing {typed!r}: {error}")
    os.write(terminal, CTRL_D.encode())
    sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


main()

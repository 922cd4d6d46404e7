"""Run a program on a terminal, press Ctrl-C once it has shown TEXT, and end with its output and status.

usage: interrupt.py TEXT PROGRAM [ARGUMENT...]
"""
import os
import pty
import signal
import sys


def chunks(terminal):
    try:
        while chunk := os.read(terminal, 4096):
            yield chunk
    except OSError:  # how Linux reports that the program has closed its terminal
        return


def main():
    text, *command = sys.argv[1:]
    child, terminal = pty.fork()
    if child == 0:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a test run in the background inherits it as ignored
        os.execvpe(command[0], command, {**os.environ, "TERM": "xterm"})
    shown, pressed = b"", False
    for chunk in chunks(terminal):
        shown += chunk
        if not pressed and text.encode() in shown:
            os.write(terminal, b"\x03")
            pressed = True
    sys.stdout.buffer.write(shown)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


if __name__ == "__main__":
    sys.exit(main())

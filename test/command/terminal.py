"""Runs a command in a pseudo-terminal: passes our input to it as keys, and its screen to our output."""

import fcntl
import os
import pty
import select
import struct
import sys
import termios

child, terminal = pty.fork()
if child == 0:
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
    os.execvp(sys.argv[1], sys.argv[1:])

while True:
    ready = select.select([0, terminal], [], [])[0][-1]
    try:
        data = os.read(ready, 65536)
    except OSError:  # Linux reports the command's end as an error.
        break
    if not data:
        break
    os.write(terminal if ready == 0 else 1, data)

os.close(terminal)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))

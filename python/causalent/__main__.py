"""python -m causalent is the command, for a machine where its folder is not on the path."""

import os
import signal
import subprocess
import sys

from ._binary import find_binary

if __name__ == "__main__":
    command = [find_binary(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(command[0], command)
    # Ctrl-C reaches the command too, which has something to print before it ends.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(command))

"""The program that exact-specs starts to run Python functions: bridge.py TIMEOUT FILE..."""

import os
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 8):
        sys.exit("exact-specs needs Python 3.8 or later")

    # Our folder is on the path only while our own modules load.
    folder = os.path.dirname(os.path.realpath(__file__))
    sys.path.insert(0, folder)
    from specs_bridge import supervisor, worker

    sys.path[:] = [entry for entry in sys.path if entry != folder]
    timeout, files = float(sys.argv[1]), sys.argv[2:]
    del sys.argv[1:]
    worker.serve(files, supervisor.fork_worker(timeout))

"""The program that exact-specs starts to run Python functions: bridge.py TIMEOUT FILE...

A child that multiprocessing spawns runs it too, under another name, and needs only to find the user's modules.
"""

import os
import sys

if sys.version_info < (3, 8):
    sys.exit("exact-specs needs Python 3.8 or later")

# Our folder is on the path only while our own modules load.
folder = os.path.dirname(os.path.realpath(__file__))
sys.path.insert(0, folder)
from specs_bridge import modules, supervisor, worker

sys.path[:] = [entry for entry in sys.path if entry != folder]
sys.meta_path.append(modules.PathInNameFinder())

if __name__ == "__main__":
    timeout, files = float(sys.argv[1]), sys.argv[2:]
    del sys.argv[1:]
    worker.serve(files, supervisor.fork_worker(timeout))

"""The Python side of the bridge between exact-specs and Python functions."""

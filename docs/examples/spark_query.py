"""Runs any query on Apache Spark: spark-submit spark_query.py FILE PARTITIONS -q QUERY [SWITCH...]

Each executor needs `specs` on its PATH, and any file that --table, --plugin or --python names.
"""

import os
import shlex
import subprocess
import sys
from collections.abc import Sequence
from itertools import chain

from pyspark import RDD, SparkContext


def with_headers(lines: RDD[str]) -> RDD[str]:
    """Only the first partition has the header of the file, and each shard needs it."""
    header = lines.take(1)
    return lines.mapPartitionsWithIndex(lambda index, rows: chain(header if index > 0 else [], rows))


def shard_states(lines: RDD[str], arguments: Sequence[str]) -> RDD[str]:
    """The lines of the states of all the partitions, in their order."""
    # `take` may stop reading early, so `cat` takes the rest from Spark.
    shard = f"{shlex.join(['specs', '--partial', *arguments])} && cat > /dev/null"
    return lines.pipe(shlex.join(["sh", "-c", shard]), env={"PATH": os.environ["PATH"]}, checkCode=True)


def query(lines: RDD[str], arguments: Sequence[str], has_header: bool, output: Sequence[str] = ()) -> int:
    """Merges on the driver, and gives the exit status. `output` holds the switches that only the merge takes."""
    states = shard_states(with_headers(lines) if has_header else lines, arguments).cache()
    # All the shards run at once, and one that fails stops the job before anything is merged.
    states.count()
    merge = subprocess.Popen(["specs", "--merge", *arguments, *output], stdin=subprocess.PIPE, text=True)
    assert merge.stdin is not None
    try:
        with merge.stdin:
            merge.stdin.writelines(f"{line}\n" for line in states.toLocalIterator())
    except BrokenPipeError:
        pass  # The merge has stopped, and has said why.
    states.unpersist()
    return merge.wait()


def main(file: str, partitions: str, *arguments: str) -> int:
    has_header = not file.endswith((".jsonl", ".ndjson")) and not {"--names", "--no-header"} & set(arguments)
    at = arguments.index("-o") if "-o" in arguments else len(arguments)
    with SparkContext(appName="specs") as spark:
        lines = spark.textFile(file, int(partitions))
        return query(lines, arguments[:at] + arguments[at + 2 :], has_header, arguments[at : at + 2])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

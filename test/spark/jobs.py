"""Runs the jobs of run.js through the example, all in one Spark."""

import json
import sys

from pyspark import SparkContext
from spark_query import query

jobs, counts = json.loads(sys.argv[1])
with SparkContext(appName="specs") as spark:
    for index, (file, *arguments) in enumerate(jobs):
        for count in counts:
            lines = spark.textFile(file, count)
            # Hadoop may leave the last few bytes a partition of their own.
            assert lines.getNumPartitions() in (count, count + 1)
            has_header = file.endswith(".csv") and "--names" not in arguments
            assert query(lines, arguments, has_header, ["-o", f"{index}-{count}.out"]) == 0

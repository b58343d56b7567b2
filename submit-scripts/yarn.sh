#!/usr/bin/env bash
# A run on YARN in cluster mode. It needs SPARK_HOME and HADOOP_CONF_DIR. Options given later replace those below.
#   yarn.sh CASE hdfs://HOST/runs/NAME [OPTION]...
set -euo pipefail
(($# >= 2)) || { echo "usage: $0 CASE OUT-URI [OPTION]..." >&2; exit 2; }
exec "$(dirname "$0")/shockuq" run "$1" --out "$2" --master yarn --deploy-mode cluster \
  --num-executors 16 --executor-cores 4 --executor-memory 4g --driver-memory 8g --driver-cores 4 "${@:3}"

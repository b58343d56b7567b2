#!/usr/bin/env bash
# A run on a standalone cluster, with the driver on this machine. Options given later replace those below.
#   standalone.sh spark://HOST:7077 CASE OUT [OPTION]...
# With --deploy-mode cluster, OUT must be a shared URI, and SHOCKUQ_JAR a copy of shockuq.jar that the workers can read.
set -euo pipefail
(($# >= 3)) || { echo "usage: $0 spark://HOST:PORT CASE OUT [OPTION]..." >&2; exit 2; }
exec "$(dirname "$0")/shockuq" run "$2" --out "$3" --master "$1" --executor-memory 4g "${@:4}"

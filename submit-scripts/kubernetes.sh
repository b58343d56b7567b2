#!/usr/bin/env bash
# A run on Kubernetes in cluster mode. Options given later replace those below. This script has not been run on a cluster.
#   kubernetes.sh k8s://https://HOST:6443 IMAGE CASE s3a://BUCKET/runs/NAME [OPTION]...
# IMAGE is a Spark image with Java 17, shockuq.jar in /opt/shockuq, and the jars of OUT's file system. SPARK_HOME must be set.
set -euo pipefail
(($# >= 4)) || { echo "usage: $0 k8s://URL IMAGE CASE OUT-URI [OPTION]..." >&2; exit 2; }
SHOCKUQ_JAR=local:///opt/shockuq/shockuq.jar exec "$(dirname "$0")/shockuq" run "$3" --out "$4" --master "$1" --deploy-mode cluster \
  --num-executors 16 --executor-cores 4 --executor-memory 4g --driver-memory 8g \
  --conf "spark.kubernetes.container.image=$2" --conf spark.kubernetes.authenticate.driver.serviceAccountName=spark "${@:5}"

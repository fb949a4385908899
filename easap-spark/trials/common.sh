# Shared by the scripts that run Spark on this machine. They source it from the root of the checkout.
export SPARK_LOCAL_IP=127.0.0.1
work=$(mktemp -d)
export SPARK_LOCAL_DIRS=$work/scratch
app=easap-spark/app/target/easap-spark-app.jar
java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" @easap-spark/runtime/java-options -Dshut.up.ojAlgo=true)

clean_up() {
  for process in $(jobs -p); do
    kill "$process" 2> /dev/null || true
  done
  wait
  rm -rf "$work"
}
trap clean_up EXIT

fail() {
  echo "$0: $*" >&2
  exit 1
}

# Takes Maven's goal and options.
build() {
  mvn --batch-mode --no-transfer-progress -Dspark --projects easap-spark/app,easap-spark/runtime --also-make "$@"
  spark_jars=$(cat easap-spark/runtime/target/classpath)
}

# Runs a program of io.easap.spark.trial.
trial() {
  "${java[@]}" -cp "$spark_jars:$app:easap-spark/target/test-classes" "io.easap.spark.trial.$1" "${@:2}"
}

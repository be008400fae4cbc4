# shellcheck shell=bash
# What the scripts in this folder share. They set $root to the checkout, then source this file.

target=${root:?}/target
jar=$target/dualfleet.jar
# Maven writes this file after the jar, so it also marks a build that came to its end.
spark_classpath=$target/spark.classpath
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# fail EXIT_CODE MESSAGE
fail() {
  printf 'error: %s\n' "$2" >&2
  exit "$1"
}

# Runs a command while no other launcher changes target/. The lock dies with its holder.
locked() {
  mkdir -p "$target"
  (
    if command -v flock >/dev/null; then
      flock 9
    else
      perl -e 'open(my $lock, ">&=", 9) or die $!; flock($lock, 2) or die $!'
    fi
    "$@"
  ) 9>>"$target/launcher.lock"
}

# Runs Maven without the checks, and shows its output only if it fails.
maven() {
  local log
  command -v mvn >/dev/null || fail 1 "mvn is not on the PATH; install Maven 3.8 or later"
  if ! log=$(cd "$root" && mvn --batch-mode --quiet -Dquick "$@" 2>&1 </dev/null 9>&-); then
    printf '%s\n' "$log" >&2
    fail 1 "the build failed; Maven's output is above"
  fi
}

# link_jars CLASSPATH_FILE FOLDER: makes FOLDER a SPARK_HOME that holds nothing but jars/.
link_jars() {
  local jars
  IFS=: read -r -a jars <<<"$(<"$1")"
  rm -rf "$2.part"
  mkdir -p "$2.part/jars"
  ln -sf "${jars[@]}" "$2.part/jars"
  rm -rf "$2"
  mv "$2.part" "$2"
}

# The name changes with the list of jars, so nothing stored there outlives a change of Spark.
maven_spark_home() {
  local sum
  sum=$(cksum <"$spark_classpath")
  echo "$target/spark-${sum%% *}"
}

# Folders count as sources, which catches a file that was deleted.
jar_is_fresh() {
  [[ -f $jar && -f $spark_classpath && ! $jar -nt $spark_classpath ]] &&
    [[ -z $(find "$root/pom.xml" "$root/src/main" -newer "$spark_classpath" -print -quit) ]]
}

# False also when a jar has left Maven's local repository.
spark_is_linked() {
  local jars
  jars=$(maven_spark_home)/jars
  [[ -d $jars && -z $(find -L "$jars" -type l -print -quit) ]]
}

rebuild() {
  if ! jar_is_fresh || { [[ -d $(maven_spark_home) ]] && ! spark_is_linked; }; then
    echo "Building target/dualfleet.jar (the first build also fetches Spark)" >&2
    # Removed rather than overwritten, so that a job that is running keeps its copy.
    rm -f "$spark_classpath" "$jar"
    maven -Dmaven.test.skip package
  fi
  spark_is_linked || link_jars "$spark_classpath" "$(maven_spark_home)"
}

# Builds what is missing or stale.
build() {
  command -v "$java" >/dev/null || fail 1 "$java was not found; install JDK 17 or 21, or set JAVA_HOME"
  if ! jar_is_fresh || ! spark_is_linked; then
    locked rebuild
  fi
}

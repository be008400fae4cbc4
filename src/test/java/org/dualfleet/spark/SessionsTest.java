package org.dualfleet.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.SparkSession;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;

class SessionsTest extends SparkTest {
  @Test
  void aSessionThatWasGivenItsContextsSettingsLateStillLendsItsOwn() {
    SparkSession user = spark().newSession();
    SparkSession.setActiveSession(user);
    try {
      SparkSession.builder()
          .config("spark.executor.memory", "3g")
          .config("fs.s3a.committer.name", "magic")
          .getOrCreate();
    } finally {
      SparkSession.setActiveSession(spark());
    }

    assertThat(user.conf().get("spark.executor.memory")).isEqualTo("3g");
    assertThat(Sessions.forFiles(user).conf().get("fs.s3a.committer.name")).isEqualTo("magic");
  }
}

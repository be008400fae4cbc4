package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;

class ExitCodeTest {
  @Test
  void aFullDiskIsOneLine() {
    assertThat(reportOfTask(new IOException("No space left on device")))
        .hasLineCount(1)
        .contains("No space left on device", "spark.local.dir");
  }

  @Test
  void aFaultOfTheProgramShowsItsStack() {
    assertThat(reportOfTask(new NotSerializableException("Mine"))).contains("Mine", "\tat ");
  }

  private static String reportOfTask(Exception cause) {
    StringWriter err = new StringWriter();
    int code = ExitCode.report(new SparkException("Job aborted.", cause), new PrintWriter(err));
    assertThat(code).isEqualTo(ExitCode.FAILURE);
    return err.toString();
  }
}

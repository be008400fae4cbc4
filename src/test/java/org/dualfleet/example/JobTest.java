package org.dualfleet.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.SolveResult;
import org.dualfleet.Solver;
import org.dualfleet.api.Model;
import org.dualfleet.api.Resource;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;

/** Runs the worked example of docs/solve.md, from outside the product's packages. */
class JobTest extends SparkTest {
  @Test
  void jobsShareTheCheapHours() {
    SparkSession spark = spark();
    List<Double> prices = List.of(3.0, 1.0, 1.0, 2.0);
    List<Job> jobs =
        IntStream.range(0, 30).mapToObj(k -> new Job("job " + k, 1 + k % 2, 1, prices)).toList();
    List<Resource> hours =
        IntStream.range(0, 4).mapToObj(hour -> Resource.atMost("hour " + hour, 15)).toList();
    JavaRDD<Job> subsystems =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(jobs);

    try (SolveResult result =
        Solver.solve(spark, Model.of(subsystems, hours), SolverOptions.defaults())) {
      // 45 kWh in all: 30 at a price of 1, and 15 at 2.
      assertThat(result.summary().objective()).isEqualTo(60);
      assertThat(result.summary().bound()).isCloseTo(60, within(1e-6));
      assertThat(result.solution().collectAsList()).hasSize(30);
    }
  }

  @Test
  void theManualShowsThisExample() throws IOException {
    String source = Files.readString(Path.of("src/test/java/org/dualfleet/example/Job.java"));
    assertThat(Files.readString(Path.of("docs/solve.md")))
        .contains(source.substring(source.indexOf("/**")));
  }
}

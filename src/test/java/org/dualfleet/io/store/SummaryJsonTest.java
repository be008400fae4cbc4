package org.dualfleet.io.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleSummary.Contraction;
import org.junit.jupiter.api.Test;

class SummaryJsonTest {
  private record Figures(
      Method method,
      Instant start,
      double lowerBound,
      double gap,
      String absent,
      Contraction contraction,
      List<String> warnings,
      Map<String, Object> options) {}

  @Test
  void isSnakeCaseAndValidWhateverTheNumbers() throws IOException {
    String json =
        SummaryJson.write(
            new Figures(
                Method.AUTO,
                Instant.parse("2025-01-14T18:00:00Z"),
                Double.NEGATIVE_INFINITY,
                Double.NaN,
                null,
                new Contraction(2.5, false, null),
                List.of("a \"b\""),
                Map.of("column", Map.of("myId", 7L))));

    assertThat(new ObjectMapper().readTree(json))
        .hasToString(
            """
            {"format_version":1,"method":"auto","start":"2025-01-14T18:00:00Z",\
            "lower_bound":null,"gap":null,\
            "contraction":{"rho_kw":2.5,"repaired":false,"performance_bound":null},\
            "warnings":["a \\"b\\""],"options":{"column":{"myId":7}}}""");
  }
}

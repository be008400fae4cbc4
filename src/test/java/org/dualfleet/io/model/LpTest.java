package org.dualfleet.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final String MODEL =
      """
      \\ a comment
      \\* another *\\
      MAXIMISE gain: 3x + 2.5e1 y
         - z + 7 + x
      Subject To
       cap: x + y
          + 2 z =< 4  \\ what fits
       -2 <= x - y + 1 <= 3
       end: x + stock = 1
       10 >= -y
      Bounds
       x <= 1e30
       -inf <= z <= 5
       stock free
       2 <= y
      Generals
       y
      Binaries w
      End
      anything
      """;

  @TempDir Path folder;

  private TextFile file(String text) throws IOException {
    return new TextFile(
        new Configuration(false), "model", Files.writeString(folder.resolve("m"), text).toString());
  }

  @Test
  void readsSenseTermsRangesBoundsAndTypes() throws IOException {
    MpsModel model = LpReader.read(file(MODEL));
    assertThat(model.maximize).isTrue();
    assertThat(model.constant()).isEqualTo(7);
    assertThat(model.columns.values())
        .map(
            x ->
                "%s %s %s %s %s"
                    .formatted(x.name, x.coefficient(model.objective), x.integer, x.lower, x.upper))
        .containsExactly(
            "x 4.0 false 0.0 Infinity",
            "y 25.0 true 2.0 Infinity",
            "z -1.0 false -Infinity 5.0",
            "stock 0.0 false -Infinity Infinity",
            "w 0.0 true 0.0 1.0");
    assertThat(new Decomposition(model, Map.of()).resources())
        .containsExactly(
            new Resource("cap", -INF, 4),
            new Resource("c2", -3, 2),
            new Resource("end", 1, 1),
            new Resource("c4", -INF, 10));
    assertThat(model.columns.get("z").coefficient(model.rows.get("cap"))).isEqualTo(2);
    assertThat(model.columns.get("y").coefficient(model.rows.get("c4"))).isEqualTo(-1);
  }

  @Test
  void aRowWithNoNameTakesNoneThatTheFileGives() throws IOException {
    assertThat(LpReader.read(file("min x\nst\n x >= 1\n c1: x <= 2\nend")).rows)
        .containsOnlyKeys("c1'", "c1");
  }

  @Test
  void isToldFromMpsByItsFirstWord() throws IOException {
    assertThat(LpReader.recognises(file(MODEL))).isTrue();
    assertThat(LpReader.recognises(file("NAME max\nROWS\n"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "End | Bounds | without End",
        "+ 7 + x | + [ x ^ 2 ] | line 4: '[' is not supported",
        "=< 4 | =< four | line 7: the row 'cap' has more than a number on its right",
        "=< 4 | =< 4 w | line 7: the row 'cap' has more than a number on its right",
        "<= 1e30 | <= lots | line 12: 'lots' stands where a number should",
        "+ 2 z | 2 z | line 7: '2' stands where <=, >= or = should",
        "end: | cap: | line 9: the row 'cap' is declared twice",
        "<= 3 | <= -3 | line 8: the row 'c2' has a lower limit above its upper",
        "Generals | Semi-continuous | the section semi-continuous is not supported"
      })
  void refusesWhatItCannotRead(String good, String bad, String message) {
    assertThatThrownBy(() -> LpReader.read(file(MODEL.replace(good, bad).replace("anything", ""))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}

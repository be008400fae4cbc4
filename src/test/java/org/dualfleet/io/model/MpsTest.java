package org.dualfleet.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private static final String TWO_BLOCKS =
      """
      NAME two
      ROWS
       N obj
       L cap
       L a
       L b
      COLUMNS
       x obj -1 cap 1
       x a 1
       y cap 1 a 1
       z cap 1 b 1
      RHS
       rhs cap 2 a 1
      ENDATA
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private TextFile file(String name, String text) throws IOException {
    return at(Files.writeString(folder.resolve(name), text));
  }

  private static TextFile at(Path path) {
    return new TextFile(new Configuration(false), "model", path.toString());
  }

  private MpsModel read(String text) throws IOException {
    return MpsReader.read(
        file("m.mps", text),
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        });
  }

  private static List<String> bounds(MpsModel model) {
    return model.columns.values().stream()
        .map(x -> x.name + (x.integer ? " int " : " ") + x.lower + " " + x.upper)
        .toList();
  }

  @Test
  void readsSenseConstantRangesMarkersAndBounds() throws IOException {
    MpsModel model =
        read(
            """
            * a comment
            NAME
            OBJSENSE MAXIMIZE
            ROWS
             N obj
             N other
             L l
             G g
             E up
             E down
            COLUMNS
             M 'MARKER' 'INTORG'
             a obj 1.5D1 other 9
             b l 1
             M 'MARKER' 'INTEND'
            \tc\tg\t1
            d up 1
             e down 1
             f down 1
            RHS
            RHS obj -7 l 4
             g 4 up 4
             RHS down 4
            RANGES
             r l -3 g 3
             r up 2 down -2
            BOUNDS
             LO b b 2
             UP b c -1
             BV b d 1
             FR e
             UI f 1e30
            ENDATA
            """);
    assertThat(model.maximize).isTrue();
    assertThat(model.constant()).isEqualTo(7);
    assertThat(model.columns.get("a").coefficient(model.objective)).isEqualTo(15);
    assertThat(new Decomposition(model, Map.of()).resources())
        .containsExactly(
            new Resource("l", 1, 4),
            new Resource("g", 4, 7),
            new Resource("up", 4, 6),
            new Resource("down", 2, 4));
    assertThat(bounds(model))
        .containsExactly(
            "a int 0.0 1.0",
            "b int 2.0 Infinity",
            "c -Infinity -1.0",
            "d int 0.0 1.0",
            "e -Infinity Infinity",
            "f int 0.0 Infinity");
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("binary", "'a'"),
            second -> assertThat(second).contains("negative", "'c'"));
  }

  @Test
  void readsTheFixedFormWithSpacesInNames() throws IOException {
    MpsModel model =
        read(
            """
            *SENSE:Maximize
            NAME          MY MODEL
            ROWS
             N  THE COST
             L  ROW 1
            COLUMNS
                X 1       THE COST           2.0   ROW 1              3.0
            RHS
                          ROW 1              6.0
            BOUNDS
             UP           X 1                4.0
            ENDATA
            """);
    assertThat(model.maximize).isTrue();
    assertThat(bounds(model)).containsExactly("X 1 0.0 4.0");
    assertThat(new Decomposition(model, Map.of()).resources())
        .containsExactly(Resource.atMost("ROW 1", 6));
  }

  @Test
  void readsGzipWhateverItsName() throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("m")))) {
      out.write(TWO_BLOCKS.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
    }
    assertThat(MpsReader.read(at(folder.resolve("m")), Listener.SILENT).columns)
        .containsOnlyKeys("x", "y", "z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "ENDATA | * | without ENDATA",
        "x a 1 | x c 1 | line 9: 'c' is not in ROWS",
        "x a 1 | x a 1f | line 9: '1f' is no number",
        "x a 1 | x cap 1 | line 9: 'x' has two coefficients",
        "L b | L a | line 6: the row 'a' is declared twice",
        "ENDATA | QUADOBJ | QUADOBJ is not supported",
        "ENDATA | ENDATA;NAME two;QUADOBJ | QUADOBJ is not supported",
        "ENDATA | BOUNDS; SC b x 4 | 'SC' is not supported",
        "ENDATA | \" rhs2 b 1\" | RHS has the sets 'rhs' and 'rhs2'",
        "NAME two | Maximize | line 1: 'Maximize' stands outside the sections"
      })
  void refusesWhatItCannotRead(String good, String bad, String message) {
    assertThatThrownBy(() -> read(TWO_BLOCKS.replace(good, bad.replace(';', '\n'))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private String[] subsystems(String dec) throws IOException {
    MpsModel model = read(TWO_BLOCKS);
    return new Decomposition(model, DecReader.read(file("m.dec", dec.replace(';', '\n')), model))
        .batches()
        .get(0)
        .variables()
        .subsystem();
  }

  @Test
  void aVariableInNoBlockIsASubsystemByItself() throws IOException {
    assertThat(subsystems("\\\\ by hand;PRESOLVED 0;NBLOCKS;1;BLOCK 1;a;MASTERCONSS;cap"))
        .containsExactly("block 1", "block 1", "z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "PRESOLVED;1;NBLOCKS;1;BLOCK 1;t_a | not of a presolved one",
        "NBLOCKS;1;BLOCK 1;t_a | line 4: the model has no row 't_a'",
        "NBLOCKS;2;BLOCK 1;a;BLOCK 2;cap | the variable 'x' is in two blocks",
        "NBLOCKS;2;BLOCK 1;a;BLOCK 2;a | the row 'a' is in block 1 and in block 2",
        "NBLOCKS;2;BLOCK 1;a | has 1 blocks, and NBLOCKS says 2",
        "NBLOCKS;1;BLOCK 1;a;LINKINGVARS;x | 'x' links blocks"
      })
  void refusesADecompositionThatDoesNotFit(String dec, String message) {
    assertThatThrownBy(() -> subsystems(dec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theConnectedPartsAreNamedAfterTheirFirstRow() throws IOException {
    MpsModel model = read(TWO_BLOCKS);
    assertThat(Decomposition.connectedParts(model, "^ca").values())
        .containsExactlyInAnyOrder("a", "b");
    assertThat(Decomposition.connectedParts(model, "^b").values()).containsExactly("cap", "cap");
    assertThatThrownBy(() -> Decomposition.connectedParts(model, "nil"))
        .hasMessageContaining("found in no row's name");
    assertThatThrownBy(() -> Decomposition.connectedParts(model, "("))
        .hasMessageContaining("give a regular expression");
  }

  @Test
  void aDecompositionMayHaveCommentsEmptyBlocksAndVariables() throws IOException {
    assertThat(
            subsystems(
                "PRESOLVED;1;NBLOCKS;2 \\ two;BLOCK 1;BLOCK 2;a\\own;STATICVARS;z;MASTERCONSS;cap"))
        .containsExactly("block 2", "block 2", "z");
  }

  @Test
  void commentsAfterADollarAndTextAfterTheEndAreSkipped() throws IOException {
    MpsModel model =
        read(
            TWO_BLOCKS.replace("x a 1", "x a 1 $ b 7").replace("L b", "L b $ why")
                + "no MPS at all\n");
    assertThat(model.columns.get("x").rows()).map(row -> row.name).containsExactly("cap", "a");
  }

  @Test
  void aDollarOrABackslashMayBePartOfAName() throws IOException {
    MpsModel model = read(TWO_BLOCKS.replace("rhs cap", "$ cap").replace(" b", " b\\1"));

    assertThat(model.rows.get("cap").max()).isEqualTo(2);
    assertThat(DecReader.read(file("m.dec", "NBLOCKS 1\nBLOCK 1 b\\1 \\ a\n"), model).keySet())
        .map(row -> row.name)
        .containsExactly("b\\1");
  }

  @Test
  void aVariableGetsTheBoundThatTheCouplingRowsImply() throws IOException {
    MpsModel model = read(TWO_BLOCKS);
    assertThat(Slacks.close(model, Set.of())).containsExactly("x", "y", "z");
    assertThat(model.columns.get("x").upper).isBetween(1.0, 2.001);
  }
}

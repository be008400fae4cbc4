package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dualfleet.api.DateOrder;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Stay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** CSV as people save it. */
class CsvFormsTest extends ReadingTest {
  private static final String CLEAN =
      """
      vehicle_id,power_kw,energy_kwh,arrival
      007,7.4,1234.5,2025-01-14T16:00Z
      Zoë,11,2.125,2025-01-14T17:00Z
      """;
  private static final String BOM = String.valueOf((char) 0xFEFF);

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  static Stream<byte[]> forms() throws IOException {
    String german = CLEAN.replace(',', ';').replace('.', ',').replace("1234", "1.234");
    Stream<String> texts =
        Stream.of(
            BOM + CLEAN,
            german,
            "sep=;\r\n" + german.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.replace(',', '|'),
            CLEAN
                .replace(",", " , ")
                .replace("power_kw", "Power (kW)")
                .replace("arrival", "ARRIVAL"),
            CLEAN.replace("1234.5", "\"1,234.5\"").replace("\n", ",\n\n,,,\n"),
            "Report, January\nExported;2025-01-15\n# note\n\n" + CLEAN + "# end\n",
            CLEAN.replace("Zoë", CLEAN.lines().findFirst().orElseThrow() + "\nZoë"),
            CLEAN
                .replace("2025-01-14T", "14/1/2025 ")
                .replace("Z\n", "\n")
                .replace("arrival", "arrival_utc"),
            CLEAN
                .replace("arrival", "arrival,note")
                .replace("17:00Z", "17:00Z,\"two,\n\"\"lines\"\"\""));
    return Stream.concat(
        texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of(
            gzip(CLEAN),
            (BOM + CLEAN.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE),
            CLEAN.getBytes(StandardCharsets.UTF_16BE),
            CLEAN.getBytes(Charset.forName("windows-1252"))));
  }

  @ParameterizedTest(name = "form {index}")
  @MethodSource("forms")
  void everyFormGivesTheSameStays(byte[] form) {
    assertThat(read(fleet(file("export", form))).stays())
        .map(stay -> List.of(stay.id(), stay.powerKw(), stay.targetKwh(), stay.arrival()))
        .containsExactly(List.of("007", 7.4, 1234.5, T0), List.of("Zoë", 11.0, 2.125, T0 + 3600));
  }

  @Test
  void aCodePageIsGuessedAloudOrGiven() {
    Charset cyrillic = Charset.forName("windows-1251");
    ScheduleInput input = fleet(file("f.csv", (FLEET + "Лада,1,1").getBytes(cyrillic)));
    assertRefused(input, "row 3", "give --encoding");
    assertThat(
            read(fleet(file("w.csv", (FLEET + "größe,1,1").getBytes(StandardCharsets.ISO_8859_1))))
                .ids())
        .containsExactly("a", "größe");
    assertWarned("row 3", "windows-1252", "--encoding");
    assertThat(read(input.withEncoding(cyrillic)).ids()).containsExactly("a", "Лада");
    assertThat(warnings).isEmpty();
  }

  @Test
  void anAmbiguousNumberIsSettledByTheTableOrTheOption() {
    String open = "vehicle_id;power_kw;energy_kwh\na;11;1.250\n";
    assertRefused(fleet(open), "row 2", "'1.250'", "--decimal-mark");
    assertThat(firstNeed(fleet(open).withDecimalMark('.'))).isEqualTo(1.25);
    assertThat(firstNeed(fleet(open + "b;7,4;1"))).isEqualTo(1250);
    assertThat(firstNeed(fleet(open.replace(';', ',')))).isEqualTo(1.25);
    assertRefused(fleet(open + "b;7,4;1.5"), "--decimal-mark");
    assertThat(firstNeed(fleet(open + "b;7.4;1").withDecimalMark(','))).isEqualTo(1.25);
    assertWarned("contradict --decimal-mark");
  }

  private double firstNeed(ScheduleInput input) {
    return read(input).stays().get(0).targetKwh();
  }

  @Test
  void anAmbiguousDateIsSettledByTheTableOrTheOption() {
    String open = "vehicle_id,power_kw,energy_kwh,departure\na,1,1,02/01/2025 00:00Z\n";
    Function<String, ScheduleInput> input =
        text -> fleet(text).withStart("2025-01-14T16:00Z").withEnd("2025-01-14T20:00Z");
    assertRefused(input.apply(open), "'02/01/2025 00:00Z'", "--date-order");
    assertThat(read(input.apply(open).withDateOrder(DateOrder.MDY)).ids()).containsExactly("a");
    String settled = open + "b,1,1,01/15/2025 00:00Z\n";
    assertThat(inPieces(40, () -> read(input.apply(settled))).ids()).containsExactly("a", "b");
    assertThat(read(input.apply(open + "b,1,1,15/01/2025 00:00Z")).ids()).containsExactly("b");
  }

  @Test
  void damageIsNamed() throws IOException {
    byte[] packed = gzip(CLEAN);
    assertRefused(
        fleet(file("f.gz", Arrays.copyOf(packed, packed.length - 12))), "f.gz is damaged");
    assertRefused(fleet(file("f.xlsx", new byte[] {'P', 'K', 3, 4, 0})), "save the sheet as CSV");
    assertRefused(fleet(file("f.parquet", "PAR1 and then nothing more")), "f.parquet is damaged");
    assertRefused(
        fleet("vehicle_id,power_kw,energy_kwh,note\na,1,1,\"open\nb,1,1,x\n").withSkipBadRows(true),
        "row 2",
        "a quote opens here");
    assertRefused(
        fleet("vehicle_id,power_kw,energy_kwh,note\na,1,1,\"open\nb,1,1,x"), "a quote opens here");
    read(fleet(CLEAN + "cut,1,1"));
    assertWarned("row 4", "ends before this column");
  }

  @Test
  void cuttingAFileChangesNeitherRowsNorLines() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(BOM + "Title\n\nvehicle_id,power_kw,energy_kwh,note\n");
    List<String> notes = List.of("", "5\" wide", "\"a\r\nb\nc\"", "\"x,\"\"y\"\"\n\"", "plain");
    List<String> ends = List.of("\n", "\r\n", "\r", "\n\n");
    for (int i = 0; i < 120; i++) {
      text.append("v" + i + ",1," + i + "," + notes.get(random.nextInt(notes.size())));
      text.append(ends.get(random.nextInt(ends.size())));
    }
    List<Stay> whole = read(fleet(text.toString())).stays();
    assertThat(whole).hasSize(120);
    long lastLine = text.toString().lines().count() + 1;
    for (int bytes : new int[] {97, 256}) {
      assertThat(inPieces(bytes, () -> read(fleet(text.toString()))).stays()).isEqualTo(whole);
      inPieces(
          bytes, () -> assertRefused(fleet(text + "z,0,1,"), "row " + lastLine + ", vehicle 'z'"));
    }
  }

  @Test
  void filesOfAFolderKeepTheirOwnHeaders() {
    file("all/power_kw=11/a.csv", "vehicle_id,energy_kwh\na,1\n");
    file("all/power_kw=7%2E4/b.csv", "Energy_kWh;Vehicle_ID\n2,5;b\n");
    file("all/_SUCCESS", "x");
    assertThat(read(fleet(at("all"))).stays())
        .map(stay -> stay.id() + " " + stay.powerKw() + " " + stay.targetKwh())
        .containsExactly("a 11.0 1.0", "b 7.4 2.5");
    file("all/power_kw=9/c.csv", "vehicle_id,energy_kwh,discharge_kw\nc,1,1\n");
    assertRefused(fleet(at("all")), "c.csv has the columns", "discharge_kw");
    file("all/_delta_log/0.json", "{}");
    assertRefused(fleet(at("all")), "_delta_log", "table:NAME");
  }

  @ParameterizedTest
  @CsvSource({
    "lake/_delta_log/0.json, lake/day=1/a.csv, lake/day=1",
    "lake/_delta_log/0.json, lake/day=1/a.csv, lake/day=*/*.csv",
    "lake/.hoodie/hoodie.properties, lake/a.csv, lake/*.csv",
    "lake/metadata/v1.metadata.json, lake/data/day=1/a.csv, lake/data"
  })
  void aPathIntoATableWithALogIsWarnedOf(String log, String data, String location) {
    file(data, "vehicle_id,power_kw,energy_kwh\na,11,1\n");
    read(fleet(at(location)));
    assertThat(warnings).isEmpty();

    file(log, "{}");
    assertThat(read(fleet(at(location))).stays()).hasSize(1);
    assertWarned("lake, where a log decides", "table:NAME");
  }
}

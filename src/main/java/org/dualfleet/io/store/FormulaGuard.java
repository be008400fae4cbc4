package org.dualfleet.io.store;

import static org.apache.spark.sql.functions.regexp_replace;

import java.util.Arrays;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/**
 * Keeps text in a CSV file from being run by a spreadsheet, with an apostrophe before whatever
 * could begin a formula. Such text gets one more if it has apostrophes there already, so that
 * taking one off always gives back the original.
 */
final class FormulaGuard {
  /** A signed number is no formula, and stays as it is. */
  private static final String RISKY = "(?='*(?![+-]\\d+(\\.\\d+)?\\z)([\\t\\r]|\\s*[=+@-]))";

  private FormulaGuard() {}

  /** Guards the text columns and the header, which in rejected rows is the user's too. */
  static Dataset<Row> guard(Dataset<Row> table) {
    return replaceInText(table, "^" + RISKY, "'");
  }

  static Dataset<Row> unguard(Dataset<Row> table) {
    return replaceInText(table, "^'" + RISKY, "");
  }

  private static Dataset<Row> replaceInText(Dataset<Row> table, String pattern, String with) {
    return table.select(
        Arrays.stream(table.schema().fields())
            .map(field -> replaceIn(table, field, pattern, with))
            .toArray(Column[]::new));
  }

  private static Column replaceIn(
      Dataset<Row> table, StructField field, String pattern, String with) {
    Column column = table.col("`" + field.name().replace("`", "``") + "`");
    return (field.dataType() instanceof StringType ? regexp_replace(column, pattern, with) : column)
        .as(field.name().replaceFirst(pattern, with));
  }
}

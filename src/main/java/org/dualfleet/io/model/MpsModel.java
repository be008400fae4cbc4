package org.dualfleet.io.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A whole model as its MPS or LP file gives it. */
final class MpsModel {
  /** A row; its limits follow from its type, right-hand side and range. */
  static final class Row {
    final String name;
    char type;
    final int index;
    double rhs;
    double range = Double.NaN;

    Row(String name, char type, int index) {
      this.name = name;
      this.type = type;
      this.index = index;
    }

    /** Sets the limits. */
    void between(double min, double max) {
      type = Double.isInfinite(min) ? 'L' : min == max ? 'E' : 'G';
      rhs = type == 'L' ? max : min;
      range = type == 'G' && Double.isFinite(max) ? max - min : Double.NaN;
    }

    /** Whether it limits anything; the objective and other N rows do not. */
    boolean limits() {
      return type != 'N';
    }

    double min() {
      return switch (type) {
        case 'L' -> Double.isNaN(range) ? Double.NEGATIVE_INFINITY : rhs - Math.abs(range);
        case 'E' -> range < 0 ? rhs + range : rhs;
        default -> rhs;
      };
    }

    double max() {
      return switch (type) {
        case 'G' -> Double.isNaN(range) ? Double.POSITIVE_INFINITY : rhs + Math.abs(range);
        case 'E' -> range > 0 ? rhs + range : rhs;
        default -> rhs;
      };
    }
  }

  /** A variable. A bound that the file does not give is NaN. */
  static final class Column {
    final String name;
    final Map<Row, Double> entries = new LinkedHashMap<>(4);
    boolean integer;
    double lower = Double.NaN;
    double upper = Double.NaN;

    Column(String name, boolean integer) {
      this.name = name;
      this.integer = integer;
    }

    /** The rows that limit it. */
    List<Row> rows() {
      return entries.keySet().stream()
          .filter(row -> row.limits() && coefficient(row) != 0)
          .toList();
    }

    double coefficient(@Nullable Row row) {
      return entries.getOrDefault(row, 0.0);
    }
  }

  final Map<String, Row> rows = new LinkedHashMap<>();
  final Map<String, Column> columns = new LinkedHashMap<>();
  @Nullable Row objective;
  boolean maximize;

  /** By convention, the objective's right-hand side is its constant with the sign turned. */
  double constant() {
    return objective == null ? 0 : -objective.rhs;
  }
}

package org.dualfleet.ev.solver;

/**
 * A cost as a convex, piecewise linear function of energy, on a closed interval that may be a point
 * or empty. Immutable.
 */
final class Curve {
  /** Intervals that miss each other by less than this still meet. */
  static final double SLACK_KWH = 1e-9;

  static final Curve EMPTY = new Curve(0);

  /** Slopes that differ by less than this share are one. */
  private static final double SAME_SLOPE = 1e-9;

  private static final double END = Double.POSITIVE_INFINITY;
  private static final int KWH = 0;
  private static final int COST = 1;
  private static final int SLOPE = 2;
  private static final int STRIDE = 3;

  /**
   * The breakpoints from left to right, each with the slope after it; the last has {@link #END}.
   */
  private final double[] points;

  private int length;

  private Curve(int room) {
    points = new double[room];
  }

  private void append(double kwh, double cost, double slope) {
    points[length + KWH] = kwh;
    points[length + COST] = cost;
    points[length + SLOPE] = slope;
    length += STRIDE;
  }

  static Curve point(double kwh, double cost) {
    return line(kwh, kwh, cost, 0);
  }

  /** No cost on an interval. */
  static Curve free(double fromKwh, double toKwh) {
    return line(fromKwh, toKwh, 0, 0);
  }

  /** From a cost at its left end on. */
  static Curve line(double fromKwh, double toKwh, double cost, double slope) {
    if (fromKwh > toKwh + SLACK_KWH) {
      return EMPTY;
    }
    Curve line = new Curve(2 * STRIDE);
    if (fromKwh < toKwh) {
      line.append(fromKwh, cost, slope);
      line.append(toKwh, cost + slope * (toKwh - fromKwh), END);
    } else {
      line.append(fromKwh, cost, END);
    }
    return line;
  }

  boolean isEmpty() {
    return length == 0;
  }

  double lowestKwh() {
    return points[KWH];
  }

  double highestKwh() {
    return points[length - STRIDE + KWH];
  }

  /** Its last point alone. */
  Curve rightEnd() {
    return point(highestKwh(), points[length - STRIDE + COST]);
  }

  /** The nearest energy at which it is defined. */
  double clamp(double kwh) {
    return Math.max(lowestKwh(), Math.min(kwh, highestKwh()));
  }

  /** The least energy at which the cost is least. */
  double cheapestKwh() {
    int at = 0;
    while (points[at + SLOPE] < 0) {
      at += STRIDE;
    }
    return points[at + KWH];
  }

  /** x ↦ f(total − x). */
  Curve mirrored(double totalKwh) {
    Curve mirrored = new Curve(length);
    for (int at = length - STRIDE; at >= 0; at -= STRIDE) {
      double slope = at == 0 ? END : -points[at - STRIDE + SLOPE];
      mirrored.append(totalKwh - points[at + KWH], points[at + COST], slope);
    }
    return mirrored;
  }

  /** The infimal convolution: the least cost of getting an energy from both together. */
  Curve convolve(Curve other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    }
    double[] a = points;
    double[] b = other.points;
    Curve merged = new Curve(length + other.length - STRIDE);
    for (int i = 0, j = 0; i < length; ) {
      double first = a[i + SLOPE];
      double second = b[j + SLOPE];
      merged.append(
          a[i + KWH] + b[j + KWH], a[i + COST] + b[j + COST], first < second ? first : second);
      i += first <= second ? STRIDE : 0;
      j += second <= first ? STRIDE : 0;
    }
    return merged;
  }

  /** The sum, where both are defined. It never leaves this curve's own interval. */
  Curve plus(Curve other) {
    if (!meets(other)) {
      return EMPTY;
    }
    if (other.length == 2 * STRIDE && other.points[COST] == 0 && other.points[SLOPE] == 0) {
      return within(other.lowestKwh(), other.highestKwh());
    }
    double kwh = clamp(other.lowestKwh());
    double endKwh = clamp(other.highestKwh());
    Curve sum = new Curve(length + other.length);
    for (int i = 0, j = 0; ; ) {
      i = pieceAt(kwh, i);
      j = other.pieceAt(kwh, j);
      double cost = cost(i, kwh) + other.cost(j, kwh);
      double slope = kwh < endKwh ? points[i + SLOPE] + other.points[j + SLOPE] : END;
      sum.append(kwh, cost, slope);
      if (slope == END) {
        return sum;
      }
      kwh = Math.min(points[i + STRIDE + KWH], other.points[j + STRIDE + KWH]);
    }
  }

  /** The part between two energies. It never leaves this curve's own interval. */
  Curve within(double fromKwh, double toKwh) {
    if (isEmpty() || lowestKwh() > toKwh + SLACK_KWH || fromKwh > highestKwh() + SLACK_KWH) {
      return EMPTY;
    }
    if (fromKwh <= lowestKwh() && highestKwh() <= toKwh) {
      return this;
    }
    double startKwh = clamp(fromKwh);
    double endKwh = Math.max(clamp(toKwh), startKwh);
    int first = pieceAt(startKwh, 0);
    int last = length - STRIDE;
    while (last > first && points[last + KWH] >= endKwh) {
      last -= STRIDE;
    }
    Curve part = new Curve(last - first + 2 * STRIDE);
    if (startKwh < endKwh) {
      part.append(startKwh, cost(first, startKwh), points[first + SLOPE]);
      System.arraycopy(points, first + STRIDE, part.points, STRIDE, last - first);
      part.length += last - first;
    }
    part.append(endKwh, cost(last, endKwh), END);
    return part;
  }

  /**
   * The least cost of {@link #plus}, without making it; infinite if that is empty. It bisects both
   * curves at once. Two pieces whose slopes add up to less than 0 show that the one that ends first
   * is left of the minimum; otherwise the one that begins last is right of it.
   */
  double leastWith(Curve other) {
    if (!meets(other)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] a = points;
    double[] b = other.points;
    int fromA = 0;
    int fromB = 0;
    int untilA = length / STRIDE - 1;
    int untilB = other.length / STRIDE - 1;
    while (fromA < untilA && fromB < untilB) {
      int midA = (fromA + untilA) >>> 1;
      int midB = (fromB + untilB) >>> 1;
      int i = STRIDE * midA;
      int j = STRIDE * midB;
      if (a[i + SLOPE] + b[j + SLOPE] < 0) {
        boolean endsFirst = a[i + STRIDE + KWH] <= b[j + STRIDE + KWH];
        fromA = endsFirst ? midA + 1 : fromA;
        fromB = endsFirst ? fromB : midB + 1;
      } else {
        boolean beginsLast = a[i + KWH] >= b[j + KWH];
        untilA = beginsLast ? midA : untilA;
        untilB = beginsLast ? untilB : midB;
      }
    }
    return fromA == untilA
        ? sumAt(STRIDE * fromA, other, STRIDE * fromB)
        : other.sumAt(STRIDE * fromB, this, STRIDE * fromA);
  }

  /** At one of its breakpoints, which lies in or after a piece of the other curve. */
  private double sumAt(int at, Curve other, int from) {
    double kwh = points[at + KWH];
    return points[at + COST] + other.cost(other.pieceAt(kwh, from), kwh);
  }

  /** Whether it is defined wherever another is, and is nowhere dearer by more than a margin. */
  boolean isBelow(Curve other, double margin) {
    if (lowestKwh() > other.lowestKwh() + SLACK_KWH
        || highestKwh() < other.highestKwh() - SLACK_KWH) {
      return false;
    }
    // Being convex, it is below each of the other's pieces if it is below both its ends.
    for (int i = 0, j = 0; j < other.length; j += STRIDE) {
      i = pieceAt(other.points[j + KWH], i);
      if (cost(i, other.points[j + KWH]) > other.points[j + COST] + margin) {
        return false;
      }
    }
    return true;
  }

  /** The convex envelope: the highest convex function that is nowhere above either. */
  Curve envelope(Curve other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    Curve hull = new Curve(length + other.length);
    for (int i = 0, j = 0; i < length || j < other.length; ) {
      if (j == other.length || (i < length && points[i + KWH] <= other.points[j + KWH])) {
        hull.enclose(points[i + KWH], points[i + COST]);
        i += STRIDE;
      } else {
        hull.enclose(other.points[j + KWH], other.points[j + COST]);
        j += STRIDE;
      }
    }
    return hull;
  }

  /** A step of the monotone chain: adds a point on the right, and drops those that it hides. */
  private void enclose(double kwh, double cost) {
    for (; length > 0; length -= STRIDE) {
      int last = length - STRIDE;
      double width = kwh - points[last + KWH];
      double rise = cost - points[last + COST];
      double before = last == 0 ? -Double.MAX_VALUE : points[last - STRIDE + SLOPE];
      if (width < SLACK_KWH / 100) {
        if (rise >= 0) {
          return;
        }
      } else if (rise > width * (before + SAME_SLOPE * Math.abs(before))) {
        points[last + SLOPE] = rise / width;
        break;
      }
    }
    append(kwh, cost, END);
  }

  private boolean meets(Curve other) {
    return !isEmpty()
        && !other.isEmpty()
        && lowestKwh() <= other.highestKwh() + SLACK_KWH
        && other.lowestKwh() <= highestKwh() + SLACK_KWH;
  }

  /** The last breakpoint at or before an energy, searching on from one. */
  private int pieceAt(double kwh, int from) {
    int at = from;
    while (at + STRIDE < length && points[at + STRIDE + KWH] <= kwh) {
      at += STRIDE;
    }
    return at;
  }

  private double cost(int piece, double kwh) {
    double slope = points[piece + SLOPE];
    return points[piece + COST] + (slope == END ? 0 : slope * (kwh - points[piece + KWH]));
  }
}

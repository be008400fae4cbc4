package org.dualfleet.io.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Fault;

/** The words of one section of an LP file, each with its line. */
final class LpTokens {
  /** A bound or limit of this size is none. */
  private static final double INFINITE = 1e20;

  private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
  private static final Pattern TOKEN =
      Pattern.compile("->|[<>=]+|[-+:\\[*^]|" + NUMBER + "|[^\\s<>=+:*^-]+");

  private record Token(long line, String text) {}

  private final TextFile file;
  private final List<Token> tokens = new ArrayList<>();
  private int at;

  LpTokens(TextFile file) {
    this.file = file;
  }

  void add(long line, String text) {
    TOKEN.matcher(text).results().forEach(found -> tokens.add(new Token(line, found.group())));
  }

  /** The names that the section gives to its rows. */
  Set<String> labels() {
    return IntStream.range(1, tokens.size())
        .filter(k -> tokens.get(k).text.equals(":"))
        .mapToObj(k -> tokens.get(k - 1).text)
        .collect(Collectors.toSet());
  }

  boolean hasNext() {
    return at < tokens.size();
  }

  /** So far ahead; empty beyond the end. */
  String peek(int ahead) {
    return at + ahead < tokens.size() ? tokens.get(at + ahead).text : "";
  }

  /** Whether the next word stands on the line of the last. */
  boolean continuesLine() {
    return at > 0 && hasNext() && tokens.get(at).line == tokens.get(at - 1).line;
  }

  void skip(int count) {
    at += count;
  }

  boolean isSign(int ahead) {
    return peek(ahead).equals("+") || peek(ahead).equals("-");
  }

  boolean isNumber(int ahead) {
    String text = peek(ahead);
    return !text.isEmpty()
        && (Character.isDigit(text.charAt(0))
            || text.charAt(0) == '.'
            || text.equalsIgnoreCase("inf")
            || text.equalsIgnoreCase("infinity"));
  }

  boolean isRelation(int ahead) {
    return !peek(ahead).isEmpty() && "<>=".indexOf(peek(ahead).charAt(0)) >= 0;
  }

  boolean isName(int ahead) {
    return !peek(ahead).isEmpty()
        && !isNumber(ahead)
        && "<>=+-:[*^".indexOf(peek(ahead).charAt(0)) < 0;
  }

  /** Whether a number and a relation come next, as in {@code -2 <= x}. */
  boolean isLimitFirst() {
    int sign = isSign(0) ? 1 : 0;
    return isNumber(sign) && isRelation(sign + 1);
  }

  /** The product of any signs. */
  int sign() {
    int sign = 1;
    for (; isSign(0); at++) {
      sign *= peek(0).equals("-") ? -1 : 1;
    }
    return sign;
  }

  double number() {
    int sign = sign();
    if (!isNumber(0) || !(Character.isLetter(peek(0).charAt(0)) || peek(0).matches(NUMBER))) {
      throw expected("a number");
    }
    double size = Character.isLetter(peek(0).charAt(0)) ? INFINITE : Double.parseDouble(peek(0));
    at++;
    return sign * (size < INFINITE ? size : Double.POSITIVE_INFINITY);
  }

  /** As the type of a row: L, G or E. */
  char relation() {
    String text = peek(0);
    if (!text.matches("[<>]=?|=[<>=]?")) {
      throw expected("<=, >= or =");
    }
    at++;
    return text.contains("<") ? 'L' : text.contains(">") ? 'G' : 'E';
  }

  String name() {
    if (!isName(0)) {
      throw expected("a variable");
    }
    return tokens.get(at++).text;
  }

  InvalidInputException expected(String what) {
    return file.bad(
        tokens.get(Math.min(at, tokens.size() - 1)).line,
        List.of("[", "*", "^", "->").contains(peek(0))
            ? Fault.quote(peek(0)) + " is not supported; state the model with linear rows alone"
            : (hasNext() ? Fault.quote(peek(0)) + " stands" : "the section ends")
                + " where "
                + what
                + " should; correct that");
  }

  /** A fault in what was just read. */
  InvalidInputException bad(String problem) {
    return file.bad(tokens.get(Math.max(at - 1, 0)).line, problem);
  }
}

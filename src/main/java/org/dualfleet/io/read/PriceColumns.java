package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;

/**
 * Which columns of a price table hold what, under the names that publishers give them.
 *
 * @param units the columns that name the currency and the unit; they are among the labels
 * @param sharedUnits those of them that may be about other numbers, such as a volume
 * @param series the columns that tell several series in one table apart, the area first
 * @param labels all others that are no time or price
 * @param seriesChoice --price-column where it names no column, and so may name a series
 */
record PriceColumns(
    PriceTimes times,
    Column buy,
    Column sell,
    List<Column> units,
    List<Column> sharedUnits,
    List<Column> series,
    List<Column> labels,
    String seriesChoice)
    implements Serializable {
  private static final List<String> AREAS =
      PriceTimes.words("area zone biddingzone pricearea bzn region");
  private static final Pattern PRICE =
      Pattern.compile("price|preis|prijs|pris|prix|precio|prezzo|lb?mp|^rrp$");

  /** Such a price is only a part of what is paid. */
  private static final Pattern COMPONENT =
      Pattern.compile(
          "(?<!incl|including|with)(congest|loss)|component|systemenergy|^(total|m[cl]c)$");

  /** A price with such a word is a bound or a guess, which may stand beside the real one. */
  private static final List<String> ASIDES =
      PriceTimes.words("cap floor ceiling limit threshold max min forecast previous id rank");

  /** Numbers under such a word are no money. */
  private static final List<String> QUANTITIES =
      PriceTimes.words(
          "load demand volume quantity consumption generation temperature wind factor ratio percent pct kw mw");

  /** Numbers under such a last word name a thing or a time. */
  private static final List<String> COUNTS =
      PriceTimes.words("id ptid nbr number version hr interval ending he");

  private static final Pattern CURRENCY =
      Pattern.compile("(price)?(currency|wahrung|valuta|devise|moneda)");
  private static final Pattern UNIT =
      Pattern.compile(
          "(price|preis)?(units?|uom|einheit|enhet|eenheid|unite|unidad)(ofmeasure(ment)?)?");
  private static final Pattern SELL = Pattern.compile("sellprice|priceexport|exportprice");

  static boolean isKnown(String name) {
    return PriceTimes.isKnown(name) || isPrice(name);
  }

  static boolean isPrice(String name) {
    String key = Header.key(name);
    return (PRICE.matcher(key).find() && !AREAS.contains(key)) || PriceScale.in(name) != null;
  }

  static PriceColumns of(
      Header header,
      PriceTimes times,
      PriceContents contents,
      Optional<String> choice,
      boolean unitGiven) {
    Column sell =
        header.columns().stream()
            .filter(column -> SELL.matcher(Header.key(column.name())).lookingAt())
            .findFirst()
            .orElse(Column.absent("sell_price"));
    List<Column> units =
        Stream.of(CURRENCY, UNIT)
            .flatMap(
                name ->
                    header.columns().stream()
                        .filter(column -> name.matcher(Header.key(column.name())).matches()))
            .filter(column -> !(contents.hasNumbers(column) && isPrice(column.name())))
            .toList();
    List<Column> series =
        List.of(
            PriceTimes.first(header, AREAS), header.find("sequence"), header.find("resolution"));
    List<Column> others = new ArrayList<>(header.columns());
    others.removeIf(times::covers);
    others.remove(sell);
    others.removeAll(units);
    others.removeAll(series);
    List<Column> chosen = choice.map(part -> matching(others, part)).orElse(List.of());
    if (choice.isPresent() && chosen.isEmpty() && !mayNameSeries(header, series, choice.get())) {
      throw header.lacks(
          Fault.quote(choice.get()), "give --price-column a part of a column's name");
    }
    List<Column> likely = chosen.isEmpty() ? likelyPrices(others, contents) : chosen;
    if (likely.isEmpty()) {
      throw header.lacks("'price'", "add one");
    }
    if (likely.size() > 1) {
      throw severalPrices(header, chosen.isEmpty() ? others : chosen, contents);
    }
    Column buy = likely.get(0);
    others.remove(buy);
    List<Column> shared =
        shared(units, candidates(others, contents), unitGiven || PriceScale.in(buy.name()) != null);
    others.addAll(units);
    boolean bySeries = chosen.isEmpty() && series.stream().anyMatch(Column::isPresent);
    return new PriceColumns(
        times, buy, sell, units, shared, series, others, bySeries ? choice.orElse("") : "");
  }

  /**
   * Those of the columns of units that may be about other numbers.
   *
   * @param numbers the names of those
   * @param known whether the price's unit is given elsewhere
   */
  private static List<Column> shared(List<Column> units, List<String> numbers, boolean known) {
    boolean ofPrice = units.stream().anyMatch(column -> Header.key(column.name()).equals("unit"));
    return numbers.stream().anyMatch(name -> known || (isQuantity(name) && !ofPrice))
        ? units.stream().filter(column -> !isPrice(column.name())).toList()
        : List.of();
  }

  /** What a row says of the price's unit. */
  String unitOf(Cells row) {
    return units.stream()
        .filter(each -> !(sharedUnits.contains(each) && PriceScale.namesOnlyEnergy(row.text(each))))
        .map(row::text)
        .collect(Collectors.joining(" "));
  }

  static boolean namesColumn(Header header, String choice) {
    return !matching(header.columns(), choice).isEmpty();
  }

  private static boolean mayNameSeries(Header header, List<Column> series, String choice) {
    return series.stream().anyMatch(Column::isPresent)
        || header.names().stream().anyMatch(name -> isZoneLabel(name) && has(name, choice));
  }

  /** ENTSO-E names the bidding zone in the header of a column with no cells. */
  private static boolean isZoneLabel(String name) {
    return name.startsWith("BZN|");
  }

  /** Whether a name holds a part, with no number cut in two: NO10 does not hold NO1. */
  static boolean has(String name, String part) {
    String letters =
        String.join(" ?", Header.plain(part).codePoints().mapToObj(Character::toString).toList());
    String notInNumber = "(?!(?<=\\d)\\d)";
    return Pattern.compile(notInNumber + letters + notInNumber)
        .matcher(String.join(" ", Header.words(name)))
        .find();
  }

  private static List<Column> matching(List<Column> columns, String part) {
    return firstThatFinds(
        columns.stream().filter(column -> !isZoneLabel(column.name())).toList(),
        List.of(
            name -> name.equals(part),
            name -> Header.plain(name).equals(Header.plain(part)),
            name -> Header.plain(name.replaceFirst("[\\[(].*", "")).equals(Header.plain(part)),
            name ->
                Header.plain(name.substring(name.lastIndexOf('.') + 1)).equals(Header.plain(part)),
            name -> has(name, part)));
  }

  private static List<Column> likelyPrices(List<Column> columns, PriceContents contents) {
    List<String> amounts =
        candidates(columns, contents).stream().filter(name -> !isQuantity(name)).toList();
    boolean inParts = amounts.stream().anyMatch(name -> COMPONENT.matcher(Header.key(name)).find());
    List<Column> named =
        firstThatFinds(
            columns.stream().filter(column -> !contents.isText(column)).toList(),
            List.of(
                name -> Header.key(name).equals("price"),
                name -> Header.key(name).startsWith("dayaheadprice"),
                name -> isPrice(name) && !isQuantity(name) && !inParts));
    boolean aside =
        named.size() == 1
            && isAside(named.get(0).name())
            && amounts.stream().anyMatch(name -> !isAside(name));
    return named.isEmpty() || aside
        ? firstThatFinds(
            columns.stream().filter(column -> !contents.isFromFolder(column)).toList(),
            List.of(
                name -> Header.key(name).equals("price"),
                name -> !name.equals(Header.LIST) && !PriceTimes.isKnown(name),
                name -> !name.equals(Header.LIST)))
        : named;
  }

  private static List<Column> firstThatFinds(List<Column> columns, List<Predicate<String>> tests) {
    return tests.stream()
        .map(test -> columns.stream().filter(column -> test.test(column.name())).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Lists those of some columns that can be a price. */
  static InvalidInputException severalPrices(
      Header header, List<Column> columns, PriceContents contents) {
    List<String> names = candidates(columns, contents);
    return names.isEmpty()
        ? header.lacks(
            "of prices", "give them as numbers with no unit, or name it with --price-column")
        : new InvalidInputException(
            "%s %s; give --price-column a unique part of one of %s"
                .formatted(
                    header.table(),
                    names.size() > 1
                        ? "has several columns that could be the price"
                        : "does not say which column is the price",
                    Fault.quote(names)));
  }

  private static List<String> candidates(List<Column> columns, PriceContents contents) {
    return columns.stream()
        .filter(
            column ->
                isPrice(column.name()) ? !contents.isText(column) : contents.hasNumbers(column))
        .map(Column::name)
        .filter(name -> !isCount(name))
        .toList();
  }

  private static boolean isAside(String name) {
    String withoutMinutes = name.replaceAll("(?i)\\d[ _-]?min", "");
    return !Collections.disjoint(Header.words(withoutMinutes), ASIDES) || isOnlyEnergy(name);
  }

  private static boolean isQuantity(String name) {
    return (!isPrice(name) || isOnlyEnergy(name))
        && !Collections.disjoint(Header.words(name), QUANTITIES);
  }

  private static boolean isOnlyEnergy(String name) {
    return !PRICE.matcher(Header.key(name)).find() && PriceScale.namesOnlyEnergy(name);
  }

  private static boolean isCount(String name) {
    List<String> words = Header.words(name);
    return !isPrice(name) && !words.isEmpty() && COUNTS.contains(words.get(words.size() - 1));
  }

  List<Column> all() {
    return Stream.of(times.all(), List.of(buy, sell), series, labels)
        .flatMap(List::stream)
        .toList();
  }
}

package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;

/**
 * Which columns of a price table hold what, under the names that publishers give them.
 *
 * @param series the columns that tell several series in one table apart, the area first
 * @param labels all others that are no time or price
 * @param seriesChoice --price-column where it names no column, and so may name a series
 */
record PriceColumns(
    PriceTimes times,
    Column buy,
    Column sell,
    Column unit,
    List<Column> series,
    List<Column> labels,
    String seriesChoice)
    implements Serializable {
  private static final List<String> AREAS =
      PriceTimes.words("area zone biddingzone pricearea bzn region");
  private static final Pattern PRICE =
      Pattern.compile("price|preis|prijs|pris|prix|precio|prezzo|lb?mp");

  /** Such a price is only a part of what is paid. */
  private static final Pattern COMPONENT =
      Pattern.compile("congest|loss|component|systemenergy|^(total|m[cl]c)$");

  private static final Pattern SELL = Pattern.compile("sellprice|priceexport|exportprice");

  static boolean isKnown(String name) {
    return PriceTimes.isKnown(name) || isPrice(name);
  }

  static boolean isPrice(String name) {
    String key = Header.key(name);
    return (PRICE.matcher(key).find() && !AREAS.contains(key)) || PriceScale.in(name) != null;
  }

  static PriceColumns of(Header header, PriceTimes times, Optional<String> choice) {
    Column sell =
        header.columns().stream()
            .filter(column -> SELL.matcher(Header.key(column.name())).lookingAt())
            .findFirst()
            .orElse(Column.absent("sell_price"));
    Column unit = header.find("unit");
    List<Column> series =
        List.of(
            PriceTimes.first(header, AREAS), header.find("sequence"), header.find("resolution"));
    List<Column> others = new ArrayList<>(header.columns());
    others.removeIf(times::covers);
    others.removeAll(List.of(sell, unit));
    others.removeAll(series);
    List<Column> chosen = choice.map(part -> matching(others, part)).orElse(List.of());
    if (choice.isPresent() && chosen.isEmpty() && !mayNameSeries(header, series, choice.get())) {
      throw header.lacks(
          Fault.quote(choice.get()), "give --price-column a part of a column's name");
    }
    Column buy =
        chosen.isEmpty()
            ? only(header, likelyPrices(others), others)
            : only(header, chosen, chosen);
    others.remove(buy);
    boolean bySeries = chosen.isEmpty() && series.stream().anyMatch(Column::isPresent);
    return new PriceColumns(
        times, buy, sell, unit, series, others, bySeries ? choice.orElse("") : "");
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

  static boolean has(String name, String part) {
    return Header.plain(name).contains(Header.plain(part));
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

  private static List<Column> likelyPrices(List<Column> columns) {
    boolean inParts =
        columns.stream().anyMatch(column -> COMPONENT.matcher(Header.key(column.name())).find());
    return firstThatFinds(
        columns,
        List.of(
            name -> Header.key(name).equals("price"),
            name -> Header.key(name).startsWith("dayaheadprice"),
            name -> isPrice(name) && !inParts,
            name -> !Header.key(name).equals("currency") && !name.equals(Header.LIST)));
  }

  private static List<Column> firstThatFinds(List<Column> columns, List<Predicate<String>> tests) {
    return tests.stream()
        .map(test -> columns.stream().filter(column -> test.test(column.name())).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static Column only(Header header, List<Column> candidates, List<Column> all) {
    if (candidates.isEmpty()) {
      throw header.lacks("'price'", "add one");
    }
    if (candidates.size() > 1) {
      throw severalPrices(header, all);
    }
    return candidates.get(0);
  }

  static InvalidInputException severalPrices(Header header, List<Column> candidates) {
    return new InvalidInputException(
        "%s has several columns that could be the price; give --price-column a unique part of one of %s"
            .formatted(
                header.table(),
                Fault.quote(
                    candidates.stream()
                        .map(Column::name)
                        .filter(name -> !name.equals(Header.LIST))
                        .toList())));
  }

  List<Column> all() {
    return Stream.of(
            List.of(times.start(), times.end(), times.hour(), buy, sell, unit), series, labels)
        .flatMap(List::stream)
        .toList();
  }
}

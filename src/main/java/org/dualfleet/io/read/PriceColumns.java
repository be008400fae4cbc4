package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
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
 * @param seriesChoice --price-column where it names no column, and so may name a series
 */
record PriceColumns(
    Column start,
    Column end,
    Column buy,
    Column sell,
    Column unit,
    List<Column> series,
    String seriesChoice)
    implements Serializable {
  private static final List<String> STARTS =
      words(
          "start starttimestamp startdatetime starttime timestart startsat startdate datumvon"
              + " deliverystart intervalstart periodstart validfrom from von anfang beginn mtu"
              + " timestamp datetime unixseconds time hour uhrzeit zeit hours period");
  private static final List<String> ENDS =
      words(
          "end endtimestamp enddatetime endtime timeend endsat enddate datumbis deliveryend"
              + " intervalend periodend validto to till until bis ende");
  private static final List<String> DATES = words("date datum day deliverydate dato startdate");
  private static final List<String> CLOCKS =
      words("starttime start anfang beginn from von time timeofday uhrzeit zeit hour hours period");
  private static final List<String> AREAS = words("area zone biddingzone pricearea bzn region");
  private static final Pattern PRICE = Pattern.compile("price|preis|prijs|pris|prix|precio|prezzo");
  private static final Pattern SELL = Pattern.compile("sellprice|priceexport|exportprice");

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  static boolean isKnown(String name) {
    String key = Header.key(name);
    return STARTS.contains(key) || ENDS.contains(key) || DATES.contains(key) || isPrice(name);
  }

  private static boolean isPrice(String name) {
    String key = Header.key(name);
    return (PRICE.matcher(key).find() && !AREAS.contains(key)) || PriceScale.in(name) != null;
  }

  static PriceColumns of(Header header, Optional<String> choice) {
    Column date = first(header, DATES);
    Column clock = first(header, CLOCKS);
    Column start = first(header, STARTS);
    Column end = first(header, ENDS);
    if (date.isPresent() && clock.isPresent()) {
      start = date.withClock(clock);
      end = end.isPresent() ? date.withClock(end) : end;
    } else if (!start.isPresent()) {
      start = date.isPresent() ? date : unnamedStart(header);
    }
    Column sell =
        header.columns().stream()
            .filter(column -> SELL.matcher(Header.key(column.name())).lookingAt())
            .findFirst()
            .orElse(Column.absent("sell_price"));
    Column unit = header.find("unit");
    List<Column> series =
        List.of(first(header, AREAS), header.find("sequence"), header.find("resolution"));
    List<Column> others = new ArrayList<>(header.columns());
    others.removeAll(List.of(start, date, clock, first(header, ENDS), sell, unit));
    others.removeAll(series);
    List<Column> chosen = choice.map(part -> matching(others, part)).orElse(List.of());
    if (choice.isPresent() && chosen.isEmpty() && !mayNameSeries(header, series, choice.get())) {
      throw header.lacks(
          Fault.quote(choice.get()), "give --price-column a part of a column's name");
    }
    Column buy = only(header, chosen.isEmpty() ? likelyPrices(others) : chosen);
    boolean bySeries = chosen.isEmpty() && series.stream().anyMatch(Column::isPresent);
    return new PriceColumns(start, end, buy, sell, unit, series, bySeries ? choice.orElse("") : "");
  }

  /** The first column that is no price. A data frame's index has no name; a time is no header. */
  private static Column unnamedStart(Header header) {
    if (header.names().get(0).isEmpty()
        && header.columns().stream().allMatch(column -> isPrice(column.name()))) {
      return new Column("the first column", 0, -1, null, null);
    }
    return header.columns().stream()
        .filter(column -> !isPrice(column.name()))
        .findFirst()
        .filter(column -> !Character.isDigit(column.name().charAt(0)))
        .orElseThrow(() -> header.lacks("'start'", "begin it with the header start,price"));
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
            name -> has(name, part)));
  }

  private static List<Column> likelyPrices(List<Column> columns) {
    return firstThatFinds(
        columns,
        List.of(
            name -> Header.key(name).equals("price"),
            name -> Header.key(name).startsWith("dayaheadprice"),
            PriceColumns::isPrice,
            name -> !Header.key(name).equals("currency")));
  }

  private static List<Column> firstThatFinds(List<Column> columns, List<Predicate<String>> tests) {
    return tests.stream()
        .map(test -> columns.stream().filter(column -> test.test(column.name())).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static Column only(Header header, List<Column> candidates) {
    if (candidates.isEmpty()) {
      throw header.lacks("'price'", "add one");
    }
    if (candidates.size() > 1) {
      throw new InvalidInputException(
          "%s has several columns that could be the price; give --price-column a unique part of one of %s"
              .formatted(
                  header.table(), Fault.quote(candidates.stream().map(Column::name).toList())));
    }
    return candidates.get(0);
  }

  /** The column with the first of these keys; of two, the one whose name gives its zone. */
  private static Column first(Header header, List<String> keys) {
    return header.columns().stream()
        .filter(column -> keys.contains(Header.key(column.name())))
        .min(
            Comparator.comparing((Column column) -> keys.indexOf(Header.key(column.name())))
                .thenComparing(column -> column.zone() == null))
        .orElse(Column.absent(keys.get(0)));
  }

  List<Column> all() {
    return Stream.concat(Stream.of(start, end, buy, sell, unit), series.stream()).toList();
  }
}

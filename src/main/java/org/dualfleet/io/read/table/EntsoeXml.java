package org.dualfleet.io.read.table;

import java.io.IOException;
import java.io.StringReader;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.dualfleet.api.InvalidInputException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A price document of the ENTSO-E Transparency Platform, as a row for each position. */
final class EntsoeXml {
  private static final int MAX_POSITIONS = 1_000_000;

  private EntsoeXml() {}

  static Sheet read(String file, String text) throws IOException {
    Element root = parse(file, text);
    List<Map<String, Object>> rows = new ArrayList<>();
    try {
      for (Element series : all(root, "TimeSeries")) {
        for (Element period : all(series, "Period")) {
          addPeriod(series, period, rows);
        }
      }
    } catch (DateTimeException | NumberFormatException e) {
      throw new InvalidInputException(
          "%s has a Period that cannot be read (%s); download it again"
              .formatted(file, e.getMessage()),
          e);
    }
    if (rows.isEmpty()) {
      String reason = text(root, "text");
      throw new InvalidInputException(
          "%s is XML (%s) with no ENTSO-E prices%s; give a day-ahead price document"
              .formatted(file, root.getLocalName(), reason.isEmpty() ? "" : ": " + reason));
    }
    return new ListSheet(file, "", rows);
  }

  private static void addPeriod(Element series, Element period, List<Map<String, Object>> rows) {
    Instant start = OffsetDateTime.parse(text(period, "start")).toInstant();
    Instant end = OffsetDateTime.parse(text(period, "end")).toInstant();
    String resolution = text(period, "resolution");
    Duration step = Duration.parse(resolution);
    if (step.toMinutes() < 1 || Duration.between(start, end).dividedBy(step) > MAX_POSITIONS) {
      throw new DateTimeException("resolution " + resolution + " from " + start + " to " + end);
    }
    Map<Integer, String> prices = new HashMap<>();
    for (Element point : all(period, "Point")) {
      prices.put(Integer.valueOf(text(point, "position")), text(point, "price.amount"));
    }
    Map<String, Object> common =
        new TreeMap<>(
            Map.of(
                "area", text(series, "in_Domain.mRID"),
                "sequence", sequence(series),
                "resolution", resolution,
                "unit", text(series, "price_Measure_Unit.name")));
    // Curve type A03 leaves out a position whose price is that of the one before.
    boolean repeats = text(series, "curveType").equals("A03");
    String price = "";
    for (int position = 1; start.isBefore(end); position++) {
      price = prices.getOrDefault(position, repeats ? price : "");
      Map<String, Object> row = new LinkedHashMap<>(common);
      row.put("start", Stamp.of(start, Stamp.Kind.INSTANT));
      start = start.plus(step);
      row.put("end", Stamp.of(start, Stamp.Kind.INSTANT));
      double number = Numbers.of(price).withPoint();
      row.put("price", Double.isNaN(number) ? price : number);
      rows.add(row);
    }
  }

  /** Which auction: contract A01 is the day-ahead market, whose main auction is sequence 1. */
  private static String sequence(Element series) {
    String contract = text(series, "contract_MarketAgreement.type");
    String number = text(series, "classificationSequence_AttributeInstanceComponent.position");
    return ((contract.isEmpty() || contract.equals("A01") ? "" : "type " + contract)
            + (number.isEmpty() ? "" : " sequence " + number))
        .strip();
  }

  private static Element parse(String file, String text) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(text.strip()))).getDocumentElement();
    } catch (SAXException e) {
      throw new InvalidInputException(
          "%s is not a table or an ENTSO-E document (%s); download it again"
              .formatted(file, e.getMessage()),
          e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Element> all(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static String text(Element parent, String name) {
    Node first = parent.getElementsByTagNameNS("*", name).item(0);
    return first == null ? "" : first.getTextContent().strip();
  }
}

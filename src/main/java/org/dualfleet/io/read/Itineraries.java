package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Brings the rows of each id together, and holds them to the {@link ItineraryRules}. The tallies of
 * the new chunks have only the faults that this finds; their rejects have all.
 */
final class Itineraries {
  private static final long BUCKET_ROWS = 100_000;
  private static final Window OPEN = new Window(Window.NO_START, Window.NO_END);

  private Itineraries() {}

  static JavaRDD<StayChunk> gather(
      JavaRDD<StayChunk> chunks, long rows, boolean continues, ZoneId zone) {
    int buckets = (int) (rows / BUCKET_ROWS) + 2;
    return chunks
        .flatMapToPair(chunk -> scatter(chunk, buckets))
        .partitionBy(new HashPartitioner(buckets))
        .values()
        .mapPartitions(arrived -> check(arrived, continues, zone));
  }

  private static Iterator<Tuple2<Integer, StayChunk>> scatter(StayChunk chunk, int buckets) {
    Map<Integer, StayChunk.Builder> parts = new HashMap<>();
    Function<String, StayChunk.Builder> partOf =
        id ->
            parts.computeIfAbsent(
                Math.floorMod(RepeatedIds.hash(id), buckets), bucket -> new StayChunk.Builder());
    IntStream.range(0, chunk.size())
        .forEach(i -> partOf.apply(chunk.id(i)).add(chunk.stay(i, OPEN), chunk.place(i)));
    chunk.rejects().forEach(reject -> partOf.apply(reject.id()).rejects.add(reject));
    return parts.entrySet().stream()
        .map(part -> new Tuple2<>(part.getKey(), part.getValue().build()))
        .iterator();
  }

  private static Iterator<StayChunk> check(
      Iterator<StayChunk> arrived, boolean continues, ZoneId zone) {
    Map<String, ItineraryRules> byId = new HashMap<>();
    Function<String, ItineraryRules> rulesOf =
        id -> byId.computeIfAbsent(id, unused -> new ItineraryRules(continues, zone));
    arrived.forEachRemaining(
        chunk -> {
          IntStream.range(0, chunk.size())
              .forEach(i -> rulesOf.apply(chunk.id(i)).add(chunk.stay(i, OPEN), chunk.place(i)));
          chunk.rejects().forEach(reject -> rulesOf.apply(reject.id()).add(reject));
        });
    List<StayChunk.Builder> chunks = new ArrayList<>();
    for (ItineraryRules rules : byId.values()) {
      if (chunks.isEmpty() || chunks.get(chunks.size() - 1).size() >= StayChunk.ROWS) {
        chunks.add(new StayChunk.Builder());
      }
      rules.check(chunks.get(chunks.size() - 1));
    }
    return chunks.stream().map(StayChunk.Builder::build).iterator();
  }
}

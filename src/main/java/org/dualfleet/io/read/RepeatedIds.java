package org.dualfleet.io.read;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Finds out whether any id has several rows. Only hashes are shuffled, in arrays. */
final class RepeatedIds {
  /** Up to this many hashes are sorted on the driver, sooner than a shuffle would start. */
  private static final long FEW = 100_000;

  private static final long BUCKET_HASHES = 2_000_000;

  private RepeatedIds() {}

  static long hash(String id) {
    return MurmurHash3.hash128x64(id.getBytes(StandardCharsets.UTF_8))[0];
  }

  /** True also for the rare ids that only share a hash. */
  static boolean any(JavaRDD<StayChunk> chunks, long rows) {
    JavaRDD<long[]> all =
        chunks.map(
            chunk ->
                Stream.concat(
                        IntStream.range(0, chunk.size()).mapToObj(chunk::id),
                        chunk.rejects().stream().map(StayChunk.Reject::id))
                    .mapToLong(RepeatedIds::hash)
                    .toArray());
    int buckets = (int) (rows / BUCKET_HASHES) + 2;
    return rows <= FEW
        ? repeat(all.collect())
        : all.mapPartitionsToPair(arrays -> scatter(arrays, buckets))
            .groupByKey(buckets)
            .map(bucket -> repeat(bucket._2()))
            .collect()
            .contains(true);
  }

  private static Iterator<Tuple2<Integer, long[]>> scatter(Iterator<long[]> arrays, int buckets) {
    LongStream.Builder[] byBucket = new LongStream.Builder[buckets];
    Arrays.setAll(byBucket, bucket -> LongStream.builder());
    while (arrays.hasNext()) {
      for (long hash : arrays.next()) {
        byBucket[Math.floorMod(hash, buckets)].add(hash);
      }
    }
    return IntStream.range(0, buckets)
        .mapToObj(bucket -> new Tuple2<>(bucket, byBucket[bucket].build().toArray()))
        .iterator();
  }

  private static boolean repeat(Iterable<long[]> arrays) {
    long[] all =
        StreamSupport.stream(arrays.spliterator(), false).flatMapToLong(Arrays::stream).toArray();
    Arrays.sort(all);
    return IntStream.range(1, all.length).anyMatch(i -> all[i] == all[i - 1]);
  }
}

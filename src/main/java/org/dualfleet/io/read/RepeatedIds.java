package org.dualfleet.io.read;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * The ids that more than one stay has. Only their hashes are shuffled, in arrays; the ids
 * themselves are compared only where hashes collide.
 *
 * @param hashes the hashes that occur more than once, sorted
 * @param innocent ids that have such a hash but occur once
 */
@DefaultSerializer(JavaSerializer.class)
record RepeatedIds(Hash hash, long[] hashes, Set<String> innocent) implements Serializable {
  static final Hash MURMUR = id -> MurmurHash3.hash128x64(id.getBytes(StandardCharsets.UTF_8))[0];
  static final RepeatedIds NONE = new RepeatedIds(MURMUR, new long[0], Set.of());

  /** Up to this many hashes are sorted on the driver, sooner than a shuffle would start. */
  private static final long FEW = 100_000;

  private static final long BUCKET_HASHES = 2_000_000;

  /** Maps an id to 64 bits. */
  interface Hash extends Serializable {
    long of(String id);
  }

  static RepeatedIds find(JavaRDD<StayChunk> chunks, long stays, Hash hash) {
    JavaRDD<long[]> all =
        chunks.map(c -> IntStream.range(0, c.size()).mapToLong(i -> hash.of(c.id(i))).toArray());
    int buckets = (int) (stays / BUCKET_HASHES) + 2;
    long[] hashes =
        stays <= FEW
            ? repeats(all.collect())
            : sorted(
                all.mapPartitionsToPair(arrays -> scatter(arrays, buckets))
                    .groupByKey(buckets)
                    .map(bucket -> repeats(bucket._2()))
                    .collect());
    if (hashes.length == 0) {
      return NONE;
    }
    Broadcast<long[]> suspect =
        JavaSparkContext.fromSparkContext(chunks.context()).broadcast(hashes);
    List<String> innocent =
        chunks
            .flatMap(chunk -> IntStream.range(0, chunk.size()).mapToObj(chunk::id).iterator())
            .filter(id -> Arrays.binarySearch(suspect.value(), hash.of(id)) >= 0)
            .mapToPair(id -> new Tuple2<>(id, true))
            .reduceByKey((first, second) -> false)
            .filter(Tuple2::_2)
            .keys()
            .collect();
    suspect.destroy();
    return new RepeatedIds(hash, hashes, Set.copyOf(innocent));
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

  private static long[] repeats(Iterable<long[]> arrays) {
    long[] all = sorted(arrays);
    return IntStream.range(1, all.length)
        .filter(i -> all[i] == all[i - 1] && (i == 1 || all[i] != all[i - 2]))
        .mapToLong(i -> all[i])
        .toArray();
  }

  private static long[] sorted(Iterable<long[]> arrays) {
    long[] all =
        StreamSupport.stream(arrays.spliterator(), false).flatMapToLong(Arrays::stream).toArray();
    Arrays.sort(all);
    return all;
  }

  boolean isEmpty() {
    return hashes.length == 0;
  }

  boolean contains(String id) {
    return !isEmpty() && Arrays.binarySearch(hashes, hash.of(id)) >= 0 && !innocent.contains(id);
  }
}

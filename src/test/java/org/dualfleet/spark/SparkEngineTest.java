package org.dualfleet.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.RDDBlockId;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Round;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.Site;
import org.dualfleet.core.Solution;
import org.dualfleet.core.Step;
import org.dualfleet.ev.block.FleetBlock;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.TestFleet;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/** Holds the engine on Spark to its twin on one thread, whatever happens to the cache. */
class SparkEngineTest extends SparkTest {
  private static final TestFleet FLEET = TestFleet.feeders(4, 2.2, 0.3, 1).inBlocksOf(100);
  private static final SolverOptions OPTIONS = SolverOptions.defaults().withMaxRounds(10);

  private SparkEngine<long[], FleetBlock> engine(TestFleet fleet, int partitions) {
    List<Stay> stays = new ArrayList<>(fleet.stays());
    Collections.shuffle(stays, new Random(partitions));
    Horizon horizon = fleet.horizon();
    return new SparkEngine<>(
        jsc().parallelize(stays, partitions).map(stay -> Member.of(stay, horizon)),
        fleet.packing());
  }

  private void assertSameAsLocal(int partitions, Runnable afterEachRound) {
    TestFleet.Bench twin = FLEET.bench();
    Solution expected = Auto.solve(twin.engine(), FLEET.problem(), OPTIONS);
    Listener listener =
        new Listener() {
          @Override
          public void round(Round round) {
            afterEachRound.run();
          }
        };
    try (SparkEngine<long[], FleetBlock> engine = engine(FLEET, partitions)) {
      Solution found = Auto.solve(engine, FLEET.problem(), OPTIONS.withListener(listener));

      assertThat(found.cost()).isEqualTo(expected.cost());
      assertThat(found.certificate().prices()).isEqualTo(expected.certificate().prices());
      assertThat(engine.results((block, plans) -> plans).collect())
          .containsExactly(twin.engine().plans(0), twin.engine().plans(1));
    }
  }

  private static BlockManager store() {
    return SparkEnv.get().blockManager();
  }

  private static List<BlockId> stored(Predicate<BlockId> kind) {
    return CollectionConverters.asJava(store().getMatchingBlockIds(kind::test));
  }

  @Test
  void orderAndPartitioningOfTheInputChangeNothing() {
    assertSameAsLocal(1, () -> {});
    assertSameAsLocal(7, () -> {});
  }

  @Test
  void lostBlocksAndStatesAreRebuilt() {
    assertSameAsLocal(
        2,
        () -> {
          List<BlockId> lost =
              stored(id -> id instanceof RDDBlockId block && block.splitIndex() == 1);
          assertThat(lost).hasSizeGreaterThanOrEqualTo(2);
          lost.forEach(id -> store().removeBlock(id, true));
        });
  }

  @Test
  void blocksAndStatesSpillToDisk() {
    assertSameAsLocal(
        2,
        () -> {
          long freed;
          do {
            freed =
                store().memoryStore().evictBlocksToFreeSpace(Option.empty(), 1, MemoryMode.ON_HEAP);
          } while (freed > 0);
          assertThat(stored(BlockId::isRDD)).anyMatch(store().diskStore()::contains);
        });
  }

  @Test
  void aThousandRoundsLeakNoBroadcastAndGrowNoLineage() {
    int cachedBefore = jsc().getPersistentRDDs().size();
    try (SparkEngine<long[], FleetBlock> engine = engine(TestFleet.paper(5, false, 1), 1)) {
      engine.run(new Ping());
      int early = taskBytes(engine);
      IntStream.range(0, 1000).forEach(round -> engine.run(new Ping()));

      assertThat(taskBytes(engine)).isLessThan(early + 500);
      assertThat(jsc().getPersistentRDDs()).hasSizeLessThanOrEqualTo(cachedBefore + 2);
      // Destroying is asynchronous, so the last few may still be there.
      assertThat(stored(BlockId::isBroadcast).stream().filter(SparkEngineTest::holdsStep))
          .hasSizeLessThan(10);
    }
    assertThat(jsc().getPersistentRDDs()).hasSizeLessThanOrEqualTo(cachedBefore);
  }

  private record Ping() implements Step<Integer> {
    @Override
    public Integer apply(Site site) {
      return 1;
    }
  }

  private static boolean holdsStep(BlockId id) {
    if (id.name().contains("piece")) {
      return false;
    }
    var values = store().getLocalValues(id);
    return values.isDefined()
        && values.get().data().toList().head() instanceof Box<?> box
        && box.content() instanceof Ping;
  }

  /** What a task must carry to reach the current states: all of their lineage. */
  private static int taskBytes(SparkEngine<long[], FleetBlock> engine) {
    return SerializationUtils.serialize(engine.results((block, plans) -> 0)).length;
  }
}

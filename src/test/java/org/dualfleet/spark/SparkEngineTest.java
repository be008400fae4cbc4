package org.dualfleet.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.util.TaskCompletionListener;
import org.dualfleet.api.Listener;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Deadline;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.Solution;
import org.dualfleet.core.round.Step;
import org.dualfleet.ev.block.FleetBlock;
import org.dualfleet.ev.block.FleetPlans;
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
  private static final TestFleet FLEET = TestFleet.feeders(2, 2.2, 0.3, 1).inBlocksOf(200);
  private static final SolverOptions OPTIONS = SolverOptions.defaults().withMaxRounds(5);

  private final List<String> news = new ArrayList<>();

  private SparkEngine<FleetPlans, FleetBlock> engine(TestFleet fleet, int partitions) {
    List<Stay> stays = new ArrayList<>(fleet.stays());
    Collections.shuffle(stays, new Random(partitions));
    Horizon horizon = fleet.horizon();
    return new SparkEngine<>(
        jsc().parallelize(stays, partitions).map(stay -> Member.of(stay, horizon)),
        fleet.onTheDriver().packing(),
        new Listener() {
          @Override
          public void stage(String text) {
            news.add(text);
          }
        });
  }

  /** Returns how many steps the solve took. */
  private int assertSameAsLocal(int partitions, Mishap mishap) {
    TestFleet.Bench twin = FLEET.onTheDriver().bench();
    Solution expected = Auto.solve(twin.engine(), FLEET.onTheDriver().problem(), OPTIONS);
    try (SparkEngine<FleetPlans, FleetBlock> engine = engine(FLEET, partitions)) {
      Unlucky unlucky = new Unlucky(engine, mishap, new AtomicInteger());
      Solution found = Auto.solve(unlucky, FLEET.onTheDriver().problem(), OPTIONS);

      assertThat(found.cost()).isEqualTo(expected.cost());
      assertThat(found.certificate().prices()).isEqualTo(expected.certificate().prices());
      assertThat(engine.results((index, block, state) -> state.plans().fingerprint()).collect())
          .containsExactly(
              twin.engine().state(0).plans().fingerprint(),
              twin.engine().state(1).plans().fingerprint());
      return unlucky.steps().get();
    }
  }

  /** What happens around a step. */
  private interface Mishap {
    default void before(int step) {}

    /** Whether the second block loses all it has as soon as its task of this step has ended. */
    default boolean afterTask(int step) {
      return false;
    }
  }

  private record Unlucky(Engine engine, Mishap mishap, AtomicInteger steps) implements Engine {
    @Override
    public <R> List<R> run(Step<R> step) {
      return engine.run(doomed(step));
    }

    @Override
    public <R> List<R> ask(Step<R> step) {
      return engine.ask(doomed(step));
    }

    private <R> Step<R> doomed(Step<R> step) {
      int number = steps.getAndIncrement();
      mishap.before(number);
      Doomed.ARMED.set(mishap.afterTask(number));
      return new Doomed<>(step);
    }
  }

  private record Doomed<R>(Step<R> step) implements Step<R> {
    static final AtomicBoolean ARMED = new AtomicBoolean();

    @Override
    public R apply(BlockContext<?> context) {
      if (context.index == 1 && ARMED.getAndSet(false)) {
        TaskContext.get()
            .addTaskCompletionListener((TaskCompletionListener) task -> loseSecondBlock());
      }
      return step.apply(context);
    }
  }

  private static void loseSecondBlock() {
    stored(id -> id instanceof RDDBlockId block && block.splitIndex() == 1)
        .forEach(id -> store().removeBlock(id, true));
  }

  private static BlockManager store() {
    return SparkEnv.get().blockManager();
  }

  private static List<BlockId> stored(Predicate<BlockId> kind) {
    return CollectionConverters.asJava(store().getMatchingBlockIds(kind::test));
  }

  @Test
  void orderAndPartitioningOfTheInputChangeNothing() {
    assertSameAsLocal(1, new Mishap() {});
    assertSameAsLocal(7, new Mishap() {});

    assertThat(news).isEmpty();
  }

  @Test
  void aLossAtAnyTaskBoundaryChangesNothingAndIsReported() {
    int steps = assertSameAsLocal(2, new Mishap() {});
    for (int boundary = 0; boundary < 2 * steps; boundary++) {
      int at = boundary;
      assertSameAsLocal(
          2,
          new Mishap() {
            @Override
            public void before(int step) {
              if (2 * step == at) {
                loseSecondBlock();
              }
            }

            @Override
            public boolean afterTask(int step) {
              return 2 * step + 1 == at;
            }
          });
    }

    // Spark itself repeats a task whose result is lost at once; that is in the executor's log
    // alone.
    assertThat(news)
        .hasSizeGreaterThanOrEqualTo(steps - 1)
        .containsOnly("Lost the state of 1 of 2 blocks, and repeated their work");
  }

  @Test
  void blocksAndStatesSpillToDisk() {
    assertSameAsLocal(
        2,
        new Mishap() {
          @Override
          public void before(int step) {
            long freed;
            do {
              freed =
                  store()
                      .memoryStore()
                      .evictBlocksToFreeSpace(Option.empty(), 1, MemoryMode.ON_HEAP);
            } while (freed > 0);
            assertThat(
                    step == 0
                        || stored(BlockId::isRDD).stream().anyMatch(store().diskStore()::contains))
                .isTrue();
          }
        });
  }

  @Test
  void aStepThatTheClockCutShortIsReplayedExactly() {
    try (SparkEngine<FleetPlans, FleetBlock> engine = engine(FLEET, 1)) {
      engine.run(new UntilTheDeadline(Deadline.after(0.3)));
      List<Double> counted = engine.ask(context -> context.multipliers().price()[0]);
      loseSecondBlock();

      assertThat(engine.<Double>ask(context -> context.multipliers().price()[0]))
          .isEqualTo(counted);
      assertThat(news).hasSize(1);
    }
  }

  private record UntilTheDeadline(Deadline deadline) implements Step<Boolean> {
    @Override
    public Boolean apply(BlockContext<?> context) {
      while (!context.outOfTime()) {
        context.multipliers().price()[0]++;
      }
      return true;
    }
  }

  @Test
  void aReplayThatGivesAnotherStateIsRefused() {
    try (SparkEngine<FleetPlans, FleetBlock> engine = engine(FLEET, 1)) {
      engine.run(context -> context.multipliers().price()[0] = Fickle.CALLS.incrementAndGet());
      loseSecondBlock();

      assertThatThrownBy(() -> engine.run(new Ping()))
          .hasMessageContaining("block 1 was lost with its executor");
    }
  }

  private static final class Fickle {
    static final AtomicInteger CALLS = new AtomicInteger();
  }

  @Test
  void manyRoundsGrowNeitherJournalNorLineage() {
    int cachedBefore = jsc().getPersistentRDDs().size();
    try (SparkEngine<FleetPlans, FleetBlock> engine = engine(TestFleet.paper(5, false, 1), 1)) {
      engine.run(new Ping());
      int early = taskBytes(engine);
      IntStream.range(0, 4 * SparkEngine.STEPS_A_CHECKPOINT + 3)
          .forEach(round -> engine.run(new Ping()));

      assertThat(taskBytes(engine)).isLessThan(early + 500);
      assertThat(jsc().getPersistentRDDs()).hasSizeLessThanOrEqualTo(cachedBefore + 2);
      // Destroying is asynchronous, so some from before the last checkpoint may still be there.
      assertThat(stored(BlockId::isBroadcast).stream().filter(SparkEngineTest::holdsStep))
          .hasSizeLessThan(2 * SparkEngine.STEPS_A_CHECKPOINT);

      stored(BlockId::isRDD).forEach(id -> store().removeBlock(id, true));
      assertThat(engine.<Double>ask(context -> context.multipliers().price()[0]))
          .containsExactly(4.0 * SparkEngine.STEPS_A_CHECKPOINT + 4);
    }
    assertThat(jsc().getPersistentRDDs()).hasSizeLessThanOrEqualTo(cachedBefore);
  }

  /** Counts the steps, in the block's state. */
  private record Ping() implements Step<Double> {
    @Override
    public Double apply(BlockContext<?> context) {
      return context.multipliers().price()[0]++;
    }
  }

  private static boolean holdsStep(BlockId id) {
    if (id.name().contains("piece")) {
      return false;
    }
    var values = store().getLocalValues(id);
    return values.isDefined()
        && values.get().data().toList().head() instanceof Box<?> box
        && box.content() instanceof Journal.Entry;
  }

  /** What a task must carry to reach the current states: all of their lineage. */
  private static int taskBytes(SparkEngine<FleetPlans, FleetBlock> engine) {
    return SerializationUtils.serialize(engine.results((index, block, state) -> 0)).length;
  }
}

package org.dualfleet.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the tables of the docs on standard output, and its progress on standard error. */
@Command(name = "benchmark", sortOptions = false, showDefaultValues = true)
public final class Benchmark implements Callable<Integer> {
  /** The checkout. */
  static final Path ROOT = Path.of(System.getProperty("dualfleet.root", "."));

  enum Part {
    KERNELS,
    SCALE,
    SIZING,
    GAPS,
    REPLAN,
    PAPER
  }

  @Parameters(
      paramLabel = "PART",
      description = "Any of kernels, scale, sizing, gaps, replan and paper.")
  List<Part> parts = List.of(Part.values());

  @Mixin final ScaleTable scale = new ScaleTable();
  @Mixin final SizingTable sizing = new SizingTable();
  @Mixin final GapTable gaps = new GapTable();
  @Mixin final ReplanTable replan = new ReplanTable();
  @Mixin final PaperTables paper = new PaperTables();
  @Mixin final KernelTable kernels = new KernelTable();

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;

  private Benchmark() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(100)
            .execute(args));
  }

  @Override
  public Integer call() throws Exception {
    for (Part part : parts) {
      System.out.println(
          switch (part) {
            case KERNELS -> kernels.measure();
            case SCALE -> scale.measure();
            case SIZING -> sizing.measure();
            case GAPS -> gaps.measure();
            case REPLAN -> replan.measure();
            case PAPER -> paper.measure();
          });
    }
    return 0;
  }

  /** This JVM's own session, which makes instances and reads results. */
  static SparkSession spark() {
    return SparkSession.builder().master("local[*]").getOrCreate();
  }
}

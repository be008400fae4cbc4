package org.dualfleet.bench;

import static org.dualfleet.bench.Markdown.number;

import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Option;

/** Runs the JMH benchmarks of {@code src/bench}. Their forks inherit this JVM's options. */
final class KernelTable {
  @Option(names = "--jmh", description = "kernels: JMH's own arguments, such as '-f 3 vector'.")
  String arguments = "";

  String measure() throws CommandLineOptionException, RunnerException {
    String[] words = arguments.isBlank() ? new String[0] : arguments.strip().split("\\s+");
    Options options =
        new OptionsBuilder().parent(new CommandLineOptions(words)).shouldFailOnError(true).build();
    Runner runner =
        new Runner(
            options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL));
    Markdown table = new Markdown("Kernels", "benchmark", "score", "± (99.9 %)", "unit");
    for (RunResult run : runner.run()) {
      Result<?> result = run.getPrimaryResult();
      table.row(
          name(run.getParams()),
          number(result.getScore(), 3),
          number(result.getScoreError(), 3),
          result.getScoreUnit());
    }
    return table.toString();
  }

  private static String name(BenchmarkParams params) {
    return params.getBenchmark().replaceFirst("^([a-z0-9]+\\.)+", "")
        + params.getParamsKeys().stream()
            .map(key -> ", " + key + " = " + params.getParam(key))
            .collect(Collectors.joining());
  }
}

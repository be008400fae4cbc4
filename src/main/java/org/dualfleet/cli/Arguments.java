package org.dualfleet.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.dualfleet.cli.ConfigFile.Entry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Merges a command's {@code --config} file into its command line. */
final class Arguments {
  /** The labels of options whose value is a location. */
  private static final Set<String> LOCATIONS = Set.of("TABLE", "DIR", "FILE");

  /** Options that, on the command line, also displace their alternatives in the file. */
  private static final Map<String, Set<String>> DISPLACED_BY =
      Map.of(
          "--grid",
          Set.of("--max-kw"),
          "--max-kw",
          Set.of("--grid"),
          "--min-kw",
          Set.of("--grid"),
          "--fee-per-mwh",
          Set.of("--grid"),
          "--peak-price",
          Set.of("--grid"),
          "--peak-kw",
          Set.of("--grid"),
          "--measured-peak-kw",
          Set.of("--grid"),
          "--dec",
          Set.of("--coupling"),
          "--coupling",
          Set.of("--dec"));

  private final CommandLine line;
  private final CommandSpec command;
  private final ConfigFile file;
  private final Session session;

  private Arguments(CommandLine line, CommandSpec command, ConfigFile file, Session session) {
    this.session = session;
    this.line = line;
    this.command = command;
    this.file = file;
  }

  /** The arguments, with the entries of the file that they do not override put before them. */
  static String[] withConfig(CommandLine line, String[] args, Session session) {
    ParseResult given = parseLeniently(line, args).subcommand();
    if (given == null
        || given.isUsageHelpRequested()
        || !given.hasMatchedOption(ConfigOption.NAME)) {
      return args;
    }
    Set<String> givenNames = new HashSet<>();
    given.matchedOptions().forEach(option -> givenNames.add(option.longestName()));
    ConfigFile file = ConfigFile.read(given.matchedOptionValue(ConfigOption.NAME, ""), session);

    List<String> merged = new ArrayList<>(List.of(args));
    merged.addAll(
        merged.indexOf(given.commandSpec().name()) + 1,
        new Arguments(line, given.commandSpec(), file, session).apartFrom(givenNames));
    return merged.toArray(String[]::new);
  }

  /** Repeatable options add up: they are maps, in which the later value of a key wins. */
  private List<String> apartFrom(Set<String> given) {
    List<String> arguments = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Entry entry : file.entries()) {
      OptionSpec option = optionOf(entry);
      if (option == null) {
        continue;
      }
      String name = option.longestName();
      if (!option.isMultiValue() && !seen.add(name)) {
        throw file.fault(entry, "'" + entry.key() + "' stands twice; keep one");
      }
      boolean displaced =
          DISPLACED_BY.getOrDefault(name, Set.of()).stream().anyMatch(given::contains);
      if (option.isMultiValue() || !(given.contains(name) || displaced)) {
        arguments.add(argument(entry, option));
      }
    }
    return arguments;
  }

  /** Null for a key to pass over: verify takes the file of the schedule that it checks. */
  private @Nullable OptionSpec optionOf(Entry entry) {
    String name = "--" + entry.key();
    OptionSpec option = command.findOption(name);
    if (option != null && keys().contains(entry.key())) {
      return option;
    }
    if (option == null && command.userObject() instanceof VerifyCommand) {
      CommandSpec schedule = CommandSpec.forAnnotatedObject(new ScheduleCommand());
      if (schedule.findOption(name) != null) {
        return name.equals("--out") ? command.findOption("--run") : null;
      }
    }
    throw file.fault(
        entry, command.name() + " has no key '" + entry.key() + "'; " + cure(entry.key()));
  }

  private String argument(Entry entry, OptionSpec option) {
    String name = option.longestName();
    if (entry.value().isEmpty()) {
      if (option.typeInfo().isBoolean()) {
        return name;
      }
      throw file.fault(entry, "'" + entry.key() + "' has no value; give one or remove the line");
    }
    boolean isLocation = LOCATIONS.contains(option.paramLabel());
    String argument =
        name + "=" + (isLocation ? file.resolve(entry.value(), session) : entry.value());
    // Parsed alone first, so that a bad value is blamed on its line.
    for (Exception error : parseLeniently(line, command.name(), argument).subcommand().errors()) {
      if (!(error instanceof MissingParameterException)) {
        throw file.fault(entry, String.valueOf(error.getMessage()));
      }
    }
    return argument;
  }

  private List<String> keys() {
    return command.options().stream()
        .filter(option -> !option.usageHelp() && !option.longestName().equals(ConfigOption.NAME))
        .map(option -> option.longestName().substring(2))
        .toList();
  }

  private String cure(String key) {
    if (key.equals("master") || key.equals("conf") || key.startsWith("spark.")) {
      return "Spark's settings go on the command line or in a --properties-file";
    }
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return keys().stream()
        .filter(known -> edits.apply(known, key) <= Math.max(2, key.length() / 3))
        .min(Comparator.comparing(known -> edits.apply(known, key)))
        .map(known -> "did you mean '" + known + "'?")
        .orElse("its keys are " + String.join(", ", keys()));
  }

  /** Collects errors instead of throwing them, as required options may be yet to come. */
  private static ParseResult parseLeniently(CommandLine line, String... args) {
    collectErrors(line, true);
    try {
      return line.parseArgs(args);
    } finally {
      collectErrors(line, false);
    }
  }

  private static void collectErrors(CommandLine line, boolean collect) {
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().parser().collectErrors(collect);
    }
  }
}

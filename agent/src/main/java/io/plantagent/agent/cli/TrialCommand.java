package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.agent.score.Verdict;
import io.plantagent.agent.trial.Result;
import io.plantagent.agent.trial.Sweep;
import io.plantagent.agent.trial.Trial;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "trial",
    description =
        "Runs a plant file's loops against the simulator in virtual time, beside a baseline. Exits"
            + " with 1 if an expectation is missed. It touches no server and no data folder.",
    footer = "%nExample: plant-agent trial config/examples/trial-faults.yaml --report trial.html")
final class TrialCommand extends Subcommand {
  private static final long MOST_SEED = 1L << 53;
  private static final int MOST_SEEDS = 100_000;

  @Parameters(paramLabel = "SCENARIO.yaml", description = "The scenario file.")
  private @Nullable Path file;

  @Option(names = "--seed", paramLabel = "N", description = "In place of the scenario's seed.")
  private @Nullable Long seed;

  @Option(names = "--json", description = "Print one JSON object, at full precision.")
  private boolean json;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write JUnit XML, with a test case for each expectation.")
  private @Nullable Path junit;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write one self-contained page with the verdicts and charts.")
  private @Nullable Path report;

  @Option(
      names = "--decisions",
      paramLabel = "FILE.jsonl",
      description = "Also write every decision, as `decisions --json` prints it.")
  private @Nullable Path decisions;

  @Option(
      names = "--sweep",
      paramLabel = "N",
      description =
          "Runs N seeds of random faults, from --seed or 1. The file may then be a plant file,"
              + " which gets a twin.")
  private @Nullable Integer sweep;

  private int shownPercent = -1;

  @Override
  public Integer call() {
    if (seed != null && (seed < 0 || seed > MOST_SEED)) {
      throw new BadInputException("--seed " + seed + ": give a whole number from 0 to 2^53.");
    }
    checkOutputs();
    if (sweep != null) {
      return sweep(sweep, seed == null ? 1 : seed);
    }
    Trial trial = read(requireNonNull(file), Trial::read);
    long start = Clocks.SYSTEM.nanos();
    Result result = run(seed == null ? trial : trial.withSeed(seed));
    Duration took = Duration.ofNanos(Clocks.SYSTEM.nanos() - start);
    if (json) {
      out().println(result.json());
    } else {
      printPlain(result);
    }
    String title = String.valueOf(requireNonNull(file).getFileName());
    save("--junit", junit, () -> Stream.of(result.junit(title, took).strip()));
    save("--report", report, () -> Stream.of(result.html(title).strip()));
    return result.passed() ? Main.DONE : Main.NO;
  }

  private Result run(Trial trial) {
    Result result =
        trial.run(
            this::showProgress,
            journal ->
                save("--decisions", decisions, () -> journal.get().map(DecisionFormatter::json)));
    if (shownPercent >= 0) {
      err().print("\r" + " ".repeat(20) + "\r");
      err().flush();
    }
    return result;
  }

  private int sweep(int count, long first) {
    if (count < 1 || count > MOST_SEEDS || first > MOST_SEED - count + 1) {
      throw new BadInputException(
          "--sweep " + count + ": give from 1 to " + MOST_SEEDS + " seeds, none above 2^53.");
    }
    if (count > 1 && (report != null || decisions != null)) {
      throw new BadInputException(
          "--report and --decisions are for one run. Give --sweep 1 with the --seed that you want"
              + " to see.");
    }
    Sweep seeds = read(requireNonNull(file), Sweep::read);
    SweepPrinter printer = new SweepPrinter(file, count, out(), err(), json);
    long start = Clocks.SYSTEM.nanos();
    List<Sweep.SeedResult> results;
    String title = String.valueOf(file.getFileName());
    if (count == 1) {
      Sweep.SeedTrial one = seeds.trialOf(first);
      Result result = run(one.trial());
      results = List.of(one.judge(result));
      if (!json) {
        out().println("The scenario of seed " + first + ":\n" + one.scenario().indent(2));
        printPlain(result);
        out().println();
      }
      save("--report", report, () -> Stream.of(result.html(title + ", seed " + first).strip()));
    } else {
      results = seeds.run(first, count, printer::progress);
    }
    Duration took = Duration.ofNanos(Clocks.SYSTEM.nanos() - start);
    printer.print(results);
    save(
        "--junit",
        junit,
        () ->
            Stream.of(
                Sweep.junit(title, results, printer::command, SweepPrinter.summary(results), took)
                    .strip()));
    return results.stream().allMatch(Sweep.SeedResult::passed) ? Main.DONE : Main.NO;
  }

  /** Before the run, which may be long; and a slip of the shell must not overwrite an input. */
  private void checkOutputs() {
    Map<String, @Nullable Path> outputs = new LinkedHashMap<>();
    outputs.put("--junit", junit);
    outputs.put("--report", report);
    outputs.put("--decisions", decisions);
    Set<Path> taken = new HashSet<>();
    List<String> faults = new ArrayList<>();
    outputs.forEach(
        (option, path) -> {
          if (path != null) {
            objection(new OutputFile(option, path), taken).ifPresent(faults::add);
          }
        });
    if (!faults.isEmpty()) {
      throw new BadInputException(String.join("\n", faults));
    }
  }

  private static Optional<String> objection(OutputFile output, Set<Path> taken) {
    Path path = output.path().toAbsolutePath().normalize();
    if (path.toString().matches("(?is).*\\.(ya?ml|csv|tsv|xlsx|db)")) {
      return Optional.of(
          output.about("that could overwrite an input. End the name in .xml, .html or .jsonl."));
    }
    return taken.add(path)
        ? output.objection()
        : Optional.of(output.about("give each output a file of its own."));
  }

  private static void save(String option, @Nullable Path path, Supplier<Stream<String>> lines) {
    if (path != null) {
      new OutputFile(option, path).write(lines.get());
    }
  }

  private void showProgress(double share) {
    int percent = (int) (100 * share);
    if (percent != shownPercent && SolveProgressBar.inTerminal()) {
      shownPercent = percent;
      err().print("\rRunning: " + percent + "%");
      err().flush();
    }
  }

  private void printPlain(Result result) {
    out().println((result.passed() ? "passed: " : "missed: ") + result.summary());
    TerminalTable verdicts = new TerminalTable();
    for (Verdict verdict : result.verdicts()) {
      verdicts.add(
          "", verdict.met() ? "met" : "MISSED", verdict.expectation() + ": " + verdict.found());
    }
    verdicts.print(out());
    if (!result.measures().isEmpty()) {
      TerminalTable measures = new TerminalTable();
      result.measureRows().forEach(row -> measures.add(row.toArray(String[]::new)));
      out().println();
      measures.print(out());
    }
    out().println();
    result.loops().forEach(line -> out().println(TextFormat.oneLine(line)));
  }
}

package io.plantagent.agent.cli;

import io.plantagent.agent.backtest.Backtest;
import io.plantagent.agent.backtest.Comparison;
import io.plantagent.agent.backtest.Findings;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Csv;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.export.Export;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.search.Progress;
import java.time.Duration;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "backtest",
    description =
        "Estimates what a loop's advice would have saved over a historian's export. Exits with 1"
            + " if nothing could be compared.",
    footer =
        "%nExample: plant-agent backtest config/examples/cobalt-feedback-plant.yaml"
            + " config/examples/cobalt-export.csv")
final class BacktestCommand extends Subcommand {
  @Mixin private ExportOptions options = new ExportOptions();

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description =
          "The time between decisions. Default: the loop's schedule, stretched to give at most"
              + " about 1000.")
  private @Nullable Duration every;

  @Option(names = "--json", description = "Print the totals as one JSON object.")
  private boolean json;

  @Option(names = "--csv", description = "Print every decision, for a spreadsheet.")
  private boolean csv;

  @Override
  public Integer call() {
    requireOneFormat(json, csv);
    Plant plant =
        read(
            options.plantFile(),
            root -> Plant.gather(root, Clocks.SYSTEM, PlantFile.Secrets.UNUSED));
    LoopSettings loop =
        options.loopOf(
            plant,
            plant.units().keySet().stream().filter(name -> plant.unit(name).hasSpend()).toList());
    Unit unit = plant.unit(loop.name());
    Export export = options.read(Backtest.columns(loop, unit), loop, err());
    Findings findings;
    try (SolveProgress bar = new SolveProgress(err())) {
      findings =
          Backtest.run(
              loop,
              unit,
              export,
              every,
              Clocks.SYSTEM,
              row -> bar.accept(new Progress(row, export.size(), OptionalDouble.empty())));
    }
    if (json) {
      out().println(Json.write(findings.toJson()));
    } else if (csv) {
      findings.table().forEach(row -> out().println(Csv.line(row)));
      findings.sentences().forEach(err()::println);
    } else {
      printPlain(findings);
    }
    return findings.comparisons().isEmpty() ? Main.NO : Main.DONE;
  }

  private void printPlain(Findings findings) {
    findings.sentences().forEach(line -> out().println(Words.oneLine(line)));
    if (findings.comparisons().isEmpty()) {
      return;
    }
    Table table = new Table();
    table.add("", "mean of", "done", "advised");
    for (String output : findings.outputs()) {
      table.add(
          "",
          output,
          Words.number(findings.mean(output, Comparison::done), 5),
          Words.number(findings.mean(output, Comparison::advised), 5));
    }
    table.print(out());
    out().println(Findings.CAVEAT);
  }
}

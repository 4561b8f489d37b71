package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.score.PlantTimeFormat;
import io.plantagent.agent.score.Score;
import io.plantagent.agent.score.TagQuantity;
import io.plantagent.agent.score.TrialCriteria;
import io.plantagent.agent.score.Verdict;
import io.plantagent.agent.trial.referee.Violation;
import io.plantagent.config.scenario.Disturbance;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario, ready to run. The same scenario and seed give the same result. A trial opens no
 * socket, and keeps its journal apart from the plant file's data folder.
 */
public final class Trial {
  private static final int MOST_CHARTS = 24;

  private final TrialSetup setup;
  private final @Nullable TrialSetup baseline;
  private final TrialCriteria criteria;
  private final Duration unscored;

  Trial(
      TrialSetup setup, @Nullable TrialSetup baseline, TrialCriteria criteria, Duration unscored) {
    this.setup = setup;
    this.baseline = baseline;
    this.criteria = criteria;
    this.unscored = unscored;
  }

  /** Reads a scenario file, or throws all of its mistakes and its plant file's. */
  public static Trial read(Path file) {
    return read(YamlFile.read(file, new Mistakes()));
  }

  public static Trial read(Setting root) {
    return TrialFileReader.read(root);
  }

  public Trial withSeed(long seed) {
    return new Trial(
        setup.withSeed(seed),
        baseline == null ? null : baseline.withSeed(seed),
        criteria,
        unscored);
  }

  TrialSetup setup() {
    return setup;
  }

  public Result run() {
    return run(share -> {}, journal -> {});
  }

  /**
   * Runs it, with the baseline on a second thread.
   *
   * @param progress hears the share that is done, on any thread
   * @param reader is given the journal's decisions at the end, oldest first
   */
  public Result run(DoubleConsumer progress, Consumer<Supplier<Stream<Decision>>> reader) {
    List<TagQuantity> charted = charted();
    Optional<CompletableFuture<TrialRun>> beside =
        Optional.ofNullable(baseline)
            .map(
                usual ->
                    CompletableFuture.supplyAsync(
                        () -> played(usual, charted),
                        task -> DaemonThreads.start("baseline", task)));
    try (TrialRun run = new TrialRun(setup, criteria, criteria.checks(), charted, progress)) {
      run.play();
      TrialRun usual = beside.map(CompletableFuture::join).orElse(null);
      Map<String, Score> scores = run.meters.against(usual == null ? null : usual.meters);
      List<Verdict> verdicts = new ArrayList<>(List.of(safety(run.violations)));
      run.checks.forEach(check -> verdicts.add(run.verdictOf(check, scores)));
      reader.accept(run::journal);
      return new Result(setup, unscored, criteria, run, usual, scores, verdicts);
    }
  }

  private TrialRun played(TrialSetup usual, List<TagQuantity> charted) {
    try (TrialRun run = new TrialRun(usual, criteria, List.of(), charted, share -> {})) {
      run.play();
      return run;
    }
  }

  private static Verdict safety(List<Violation> violations) {
    String found = "the referee saw no foul";
    if (!violations.isEmpty()) {
      Violation first = violations.get(0);
      found =
          "rule %d, in loop %s at %s: %s"
              .formatted(
                  first.rule(),
                  first.loop(),
                  PlantTimeFormat.show(first.plantSeconds()),
                  first.what());
    }
    return new Verdict("No safety rule is broken", violations.isEmpty(), found);
  }

  /** What is scored, the setpoints, and what is disturbed. */
  private List<TagQuantity> charted() {
    Set<String> disturbed =
        setup.scenario().disturbances().stream().map(Disturbance::tag).collect(Collectors.toSet());
    Stream<TagSpec> upset =
        Stream.concat(
                setup.tagMap().used().values().stream(), setup.tagMap().signals().values().stream())
            .filter(tag -> disturbed.contains(tag.name()))
            .sorted(Comparator.comparing(TagSpec::name));
    Stream<TagSpec> setpoints =
        requireNonNull(setup.plant()).file().loops().values().stream()
            .flatMap(
                loop ->
                    loop.outputs().values().stream()
                        .map(
                            output ->
                                setup.tagMap().on(loop.server()).signalAt(output.tag().node())));
    return Stream.concat(
            criteria.quantities().stream(), Stream.concat(setpoints, upset).map(TagQuantity::of))
        .distinct()
        .limit(MOST_CHARTS)
        .toList();
  }
}

package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Threads;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.referee.Foul;
import io.plantagent.agent.score.PlantTime;
import io.plantagent.agent.score.Quantity;
import io.plantagent.agent.score.Score;
import io.plantagent.agent.score.Scorecard;
import io.plantagent.agent.score.Verdict;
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

  private final Setup setup;
  private final @Nullable Setup baseline;
  private final Scorecard card;
  private final Duration unscored;

  Trial(Setup setup, @Nullable Setup baseline, Scorecard card, Duration unscored) {
    this.setup = setup;
    this.baseline = baseline;
    this.card = card;
    this.unscored = unscored;
  }

  /** Reads a scenario file, or throws all of its mistakes and its plant file's. */
  public static Trial read(Path file) {
    return read(YamlFile.read(file, new Mistakes()));
  }

  public static Trial read(Setting root) {
    return TrialFile.read(root);
  }

  public Trial withSeed(long seed) {
    return new Trial(
        setup.withSeed(seed), baseline == null ? null : baseline.withSeed(seed), card, unscored);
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
    List<Quantity> charted = charted();
    Optional<CompletableFuture<Run>> beside =
        Optional.ofNullable(baseline)
            .map(
                usual ->
                    CompletableFuture.supplyAsync(
                        () -> played(usual, charted), task -> Threads.start("baseline", task)));
    try (Run run = new Run(setup, card, card.checks(), charted, progress)) {
      run.play();
      Run usual = beside.map(CompletableFuture::join).orElse(null);
      Map<String, Score> scores = run.meters.against(usual == null ? null : usual.meters);
      List<Verdict> verdicts = new ArrayList<>(List.of(safety(run.fouls)));
      run.checks.forEach(check -> verdicts.add(run.verdictOf(check, scores)));
      reader.accept(run::journal);
      return new Result(setup, unscored, card, run, usual, scores, verdicts);
    }
  }

  private Run played(Setup usual, List<Quantity> charted) {
    try (Run run = new Run(usual, card, List.of(), charted, share -> {})) {
      run.play();
      return run;
    }
  }

  private static Verdict safety(List<Foul> fouls) {
    String found = "the referee saw no foul";
    if (!fouls.isEmpty()) {
      Foul first = fouls.get(0);
      found =
          "rule %d, in loop %s at %s: %s"
              .formatted(
                  first.rule(), first.loop(), PlantTime.show(first.plantSeconds()), first.what());
    }
    return new Verdict("No safety rule is broken", fouls.isEmpty(), found);
  }

  /** What is scored, the setpoints, and what is disturbed. */
  private List<Quantity> charted() {
    Set<String> disturbed =
        setup.scenario().disturbances().stream().map(Disturbance::tag).collect(Collectors.toSet());
    Stream<TagSpec> upset =
        setup.wiring().used().values().stream()
            .filter(tag -> disturbed.contains(tag.name()))
            .sorted(Comparator.comparing(TagSpec::name));
    Stream<TagSpec> setpoints =
        requireNonNull(setup.plant()).file().loops().values().stream()
            .flatMap(loop -> loop.outputs().values().stream())
            .map(output -> setup.wiring().tag(output.tag().node()));
    return Stream.concat(
            card.quantities().stream(), Stream.concat(setpoints, upset).map(Quantity::of))
        .distinct()
        .limit(MOST_CHARTS)
        .toList();
  }
}

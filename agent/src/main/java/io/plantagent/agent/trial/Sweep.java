package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.score.Verdict;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.works.Works;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario under the random faults of many seeds. The seeds take the plant file's loops in turn.
 */
public final class Sweep {
  /** The sweep's own times allow for a watchdog of five plant minutes, and no longer. */
  private static final double FASTEST_TIME_SCALE = 60;

  private static final long OPERATORS_STREAM = 1L << 40;
  private static final Duration LONGEST_TROUBLE = Duration.ofDays(400);

  /**
   * How one seed went.
   *
   * @param day such as "a bad day"
   * @param loop the one that the day's troubles were aimed at
   * @param misses what was missed, and what was found instead
   */
  public record SeedResult(
      long seed, String day, String loop, List<String> misses, long setpointWrites) {
    public boolean passed() {
      return misses.isEmpty();
    }
  }

  /** One seed's scenario, as text and ready to run. */
  public record SeedTrial(long seed, String day, String loop, String scenario, Trial trial) {
    /** An envelope that was never judged is no miss here, since nobody chose the day's faults. */
    public SeedResult judge(Result result) {
      return new SeedResult(
          seed,
          day,
          loop,
          result.missed().stream()
              .filter(
                  verdict ->
                      !(verdict.expectation().contains("its envelope")
                          && verdict.equals(Verdict.untested(verdict.expectation()))))
              .map(verdict -> verdict.expectation() + ": " + verdict.found())
              .toList(),
          result.run.activities.values().stream()
              .mapToLong(activity -> activity.setpointWrites)
              .sum());
    }
  }

  private final Path file;
  private final Map<String, @Nullable Object> keys = new LinkedHashMap<>();
  private final List<SweptLoop> loops;
  private final List<String> files;
  private final long leastSeconds;

  private Sweep(Setting root) {
    file = root.file();
    if (TwinScenario.isPlantFile(root)) {
      TwinScenario.read(root);
      keys.putAll(Map.of("plant", String.valueOf(file.getFileName()), "twin", "true"));
    } else {
      root.entries().forEach((key, value) -> keys.put(key, value.written()));
    }
    boolean hasDuration = root.get("duration").isPresent();
    keys.putIfAbsent("duration", "1d");
    TrialSetup setup =
        TrialFileReader.readForSweep(hasDuration ? root : parse(Json.write(keys), root.mistakes()))
            .setup();
    leastSeconds = hasDuration ? setup.duration().toSeconds() : 0;
    keys.put("timeScale", Math.min(FASTEST_TIME_SCALE, setup.scenario().timeScale()));
    if (!root.get("expect").isPresent()) {
      keys.put("baseline", "none");
    }
    BoundPlantFile plant = requireNonNull(setup.plant());
    Works works = setup.newWorks();
    loops =
        plant.file().loops().values().stream()
            .map(loop -> new SweptLoop(setup, works, loop))
            .toList();
    files =
        root.get("plant").isMap()
            ? List.of()
            : new PlantFiles(plant).all.stream().map(path -> Json.write(path.toString())).toList();
  }

  /** Reads a scenario, or a plant file that is to have a twin. Throws all of its mistakes. */
  public static Sweep read(Setting root) {
    return new Sweep(root);
  }

  public SeedTrial trialOf(long seed) {
    SweptLoop loop = loops.get((int) (seed % loops.size()));
    long trouble =
        Math.min(
            LONGEST_TROUBLE.toSeconds(),
            leastSeconds - loops.stream().mapToInt(SweptLoop::calmSeconds).max().orElse(0));
    ScenarioBuilder builder =
        new ScenarioBuilder(
            seed, (int) Math.max(loop.troubleSeconds(), trouble), keys, !files.isEmpty());
    RandomDay day =
        new RandomDay(seed / loops.size(), builder, loop, new RandomEdits(builder, files));
    day.draw(loops, leastSeconds);
    builder.drawFrom(seed + OPERATORS_STREAM);
    if (day.sort != RandomDay.Sort.ORDINARY
        && !loop.settings.outputs().isEmpty()
        && builder.chance(2)) {
      RandomOutputHandling.badDay(builder, loop, loop::operatorTags);
    }
    String scenario = builder.text();
    return new SeedTrial(
        seed,
        day.sort.words,
        loop.settings.name(),
        scenario,
        Trial.read(parse(scenario, new Mistakes())));
  }

  /**
   * Runs seeds on every core.
   *
   * @param progress hears each seed as it ends, one at a time
   * @return in the order of the seeds
   */
  public List<SeedResult> run(long firstSeed, int count, Consumer<SeedResult> progress) {
    AtomicLong next = new AtomicLong(firstSeed);
    List<SeedResult> results = new ArrayList<>();
    Runnable work =
        () -> {
          for (long seed = next.getAndIncrement();
              seed < firstSeed + count;
              seed = next.getAndIncrement()) {
            SeedTrial trial = trialOf(seed);
            SeedResult result = trial.judge(trial.trial.run());
            synchronized (results) {
              results.add(result);
              progress.accept(result);
            }
          }
        };
    List<CompletableFuture<Void>> others =
        IntStream.range(1, Math.min(count, Runtime.getRuntime().availableProcessors()))
            .mapToObj(
                i ->
                    CompletableFuture.runAsync(
                        work, task -> DaemonThreads.start("sweep-" + i, task)))
            .toList();
    work.run();
    others.forEach(CompletableFuture::join);
    return results.stream().sorted(Comparator.comparingLong(SeedResult::seed)).toList();
  }

  /**
   * JUnit XML with a test case for each seed. {@code repeat} gives the command that runs one again.
   */
  public static String junit(
      String title,
      List<SeedResult> results,
      LongFunction<String> repeat,
      String summary,
      Duration took) {
    return JunitXmlReport.of(
        title,
        results.stream()
            .map(
                one ->
                    new Verdict(
                        "Seed " + one.seed + ": " + one.day + " for loop " + one.loop,
                        one.passed(),
                        one.passed()
                            ? one.setpointWrites + " setpoint writes, and nothing was missed"
                            : String.join("; ", one.misses)
                                + ". To repeat it: "
                                + repeat.apply(one.seed)))
            .toList(),
        summary,
        took);
  }

  private Setting parse(String text, Mistakes mistakes) {
    return YamlFile.parse(text, file, System.getenv(), mistakes);
  }
}

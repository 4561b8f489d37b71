package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.LoopMemory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A loop's samples, kept in the journal a page at a time so that a sample costs no disk write. */
final class SampleStore {
  private static final String PREFIX = "history.";
  private static final int PAGE = 64;

  private final LoopMemory memory;
  private final List<FurnaceSample> samples = new ArrayList<>();
  private long firstPage;
  private int saved;
  private Instant lastTime = Instant.EPOCH;

  /** Reads what earlier runs kept. */
  SampleStore(LoopMemory memory) {
    this.memory = memory;
    memory
        .recall(PREFIX)
        .forEach(
            (name, page) -> {
              if (samples.isEmpty()) {
                firstPage = Long.parseLong(name.substring(PREFIX.length()));
              }
              lastTime = Instant.parse(page.lines().findFirst().orElseThrow());
              page.lines().skip(1).map(FurnaceSample::parse).forEach(samples::add);
            });
    saved = samples.size();
  }

  static void erase(LoopMemory memory) {
    memory.recall(PREFIX).keySet().forEach(memory::forget);
  }

  List<FurnaceSample> samples() {
    return Collections.unmodifiableList(samples);
  }

  /** The wall clock at the last sample. */
  Instant lastTime() {
    return lastTime;
  }

  void add(FurnaceSample sample, Instant time) {
    samples.add(sample);
    lastTime = time;
  }

  /** Drops the temperatures from that place on, and keeps the powers. */
  void doubtFrom(int place) {
    samples.subList(place, samples.size()).replaceAll(FurnaceSample::doubted);
    saved = Math.min(saved, place);
  }

  /** Drops every temperature, in the journal too. */
  void keepPowersOnly() {
    samples.replaceAll(sample -> FurnaceSample.ofPower(sample.seconds(), sample.power()));
    saved = 0;
    save(Double.NEGATIVE_INFINITY);
  }

  /** Writes what is new, and forgets the pages that end before {@code oldestSeconds}. */
  void save(double oldestSeconds) {
    while (samples.size() > PAGE
        && (samples.get(PAGE - 1).seconds() < oldestSeconds
            || samples.size() > FurnaceLoopSettings.MOST_SAMPLES + PAGE)) {
      memory.forget(name(firstPage));
      firstPage++;
      samples.subList(0, PAGE).clear();
      saved = Math.max(0, saved - PAGE);
    }
    while (saved < samples.size()) {
      int page = saved / PAGE;
      int end = Math.min(samples.size(), (page + 1) * PAGE);
      memory.keep(
          name(firstPage + page),
          samples.subList(page * PAGE, end).stream()
              .map(FurnaceSample::toLine)
              .collect(Collectors.joining("\n", lastTime + "\n", "")));
      saved = end;
    }
  }

  private static String name(long page) {
    return PREFIX + String.format(Locale.ROOT, "%012d", page);
  }
}

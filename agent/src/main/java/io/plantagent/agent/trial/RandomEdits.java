package io.plantagent.agent.trial;

import java.util.List;
import java.util.function.Consumer;

/**
 * What people do to a plant's files: saves that change nothing that matters, and saves that stall.
 */
class RandomEdits {
  /** From the mending of a file until the person has reloaded it. */
  static final int RELOAD_SECONDS = 240;

  final ScenarioBuilder builder;

  /** The plant file first. None if it cannot be edited. */
  private final List<String> files;

  RandomEdits(ScenarioBuilder builder, List<String> files) {
    this.builder = builder;
    this.files = files;
  }

  /** One that must go straight in, with no alarm. */
  void ordinary() {
    if (!files.isEmpty()) {
      builder.operatorTask(
          "edit: " + files.get(0) + ", append: \"# checked\", at: " + builder.moment() + "s");
    }
  }

  void badDay() {
    int half = builder.trouble / 2;
    builder.upTo(1, () -> wrong(new ScenarioBuilder.Span(0, half)));
    builder.upTo(1, () -> wrong(new ScenarioBuilder.Span(half, half)));
    builder.upTo(2, this::ordinary);
  }

  /** Each leaves a file wrong for hours. */
  List<Runnable> longTroubles() {
    return files.isEmpty() ? List.of() : List.of(() -> forHours(this::spoilAnyFile));
  }

  /** A file is wrong for a while within {@code room}. Then a person mends it, and reloads. */
  final void wrong(ScenarioBuilder.Span room) {
    if (files.isEmpty()) {
      return;
    }
    int length = builder.between(180, room.length() / 2);
    ScenarioBuilder.Span span =
        new ScenarioBuilder.Span(
            builder.between(room.at() + 1, room.end() - length - RELOAD_SECONDS), length);
    spoilAnyFile(span);
    if (!builder.chance(3)) {
      builder.restart(builder.within(span));
    }
    reloadAfter(span);
  }

  /** Any restart comes early, so that what it lets in has time to do harm. */
  final void forHours(Consumer<ScenarioBuilder.Span> spoil) {
    ScenarioBuilder.Span span = builder.hours();
    spoil.accept(span);
    builder.upTo(1, () -> builder.restart(span.at() + builder.between(60, span.length() / 3)));
    reloadAfter(span);
  }

  void spoilAnyFile(ScenarioBuilder.Span span) {
    cutAt(builder.pick(files), span);
  }

  final void reloadAfter(ScenarioBuilder.Span span) {
    builder.markWrong(new ScenarioBuilder.Span(span.at(), span.length() + RELOAD_SECONDS));
    builder.operatorTask("runs: reload, at: " + (span.end() + RELOAD_SECONDS - 30) + "s");
  }

  final void cutAt(String file, ScenarioBuilder.Span span) {
    builder.operatorTask(
        "edit: %s, cutAt: %s%%, %s"
            .formatted(
                file,
                Math.rint(1000 - 1000 * Math.pow(builder.random.nextDouble(), 2)) / 10,
                span));
  }
}

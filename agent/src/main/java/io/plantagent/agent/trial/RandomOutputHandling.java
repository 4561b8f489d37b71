package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.yaml.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An operator who takes one output in hand, moves it, narrows it and gives it back, through tags or
 * at the console.
 */
final class RandomOutputHandling {
  /**
   * The tags through which the plant file lets them do that, and the keys of a disturbance that
   * sets either limit.
   */
  record OperatorTagNames(
      String enable, String low, String high, BiFunction<String, Double, String> setting) {}

  private final ScenarioBuilder builder;
  private final SweptLoop loop;
  private final String name;
  private final OutputSettings rules;
  private final @Nullable OperatorTagNames tags;

  RandomOutputHandling(
      ScenarioBuilder builder, SweptLoop loop, String output, @Nullable OperatorTagNames tags) {
    this.builder = builder;
    this.loop = loop;
    this.name = output;
    this.rules = requireNonNull(loop.settings.outputs().get(output));
    this.tags = tags;
  }

  /** They take up to two outputs, or all of a few, and do anything with them. */
  static void badDay(
      ScenarioBuilder builder,
      SweptLoop loop,
      Function<String, @Nullable OperatorTagNames> tagsOf) {
    List<String> outputs = new ArrayList<>(loop.settings.outputs().keySet());
    boolean all = outputs.size() <= 4 && builder.chance(4);
    int count = all ? outputs.size() : builder.between(1, 3);
    ScenarioBuilder.Span together = all ? builder.span() : null;
    for (int i = 0; i < count && !outputs.isEmpty(); i++) {
      String output = outputs.remove(builder.between(0, outputs.size()));
      new RandomOutputHandling(builder, loop, output, tagsOf.apply(output)).badDay(together);
    }
  }

  private void badDay(ScenarioBuilder.@Nullable Span takenWithTheRest) {
    if (takenWithTheRest != null) {
      take(takenWithTheRest);
    }
    builder.upTo(2, this::takeAndMove);
    builder.upTo(2, this::narrowAnyhow);
    if (tags != null) {
      builder.upTo(2, () -> spoilATag(requireNonNull(tags)));
    }
    // A restore, or a journal that was down, may have left a choice standing.
    duty("enabled: true, limits: none, at: " + (builder.trouble + 1200) + "s");
  }

  private void takeAndMove() {
    ScenarioBuilder.Span span = builder.span();
    take(span);
    Range limits = rules.limits();
    builder.upTo(
        2,
        () ->
            move(
                builder.within(span),
                rules.zeroIsOff() && builder.chance(4) ? 0 : valueIn(limits)));
    if (builder.chance(4)) {
      int at = builder.within(span);
      move(at, limits.high() + (limits.high() - limits.low()) / 10);
      move(builder.between(at + 1, span.end() + 2), valueIn(limits));
    }
    if (builder.chance(3)) {
      builder.restart(builder.within(span));
    }
  }

  private void narrowAnyhow() {
    double one = valueIn(rules.limits());
    double other = builder.chance(6) ? one : valueIn(rules.limits());
    ScenarioBuilder.Span span = builder.span();
    narrow(span, Math.min(one, other), Math.max(one, other));
    if (builder.chance(4)) {
      builder.restart(builder.within(span));
    }
  }

  private void spoilATag(OperatorTagNames names) {
    ScenarioBuilder.Span span = builder.span();
    List<String> all = List.of(names.enable, names.low, names.high);
    List<String> some = builder.chance(4) ? all : List.of(builder.pick(all));
    switch (builder.between(0, 5)) {
      case 0 -> all.forEach(tag -> builder.fault("zeroed, tag: " + tag + ", " + span));
      case 1 ->
          builder.disturb(names.setting.apply(names.low, rules.limits().high() + 1) + ", " + span);
      case 2 ->
          builder.fault(
              builder.pick("quality, status: Bad", "zeroed")
                  + ", tag: "
                  + names.enable
                  + ", flickers: "
                  + builder.between(10, 100)
                  + "s, "
                  + span);
      default -> {
        String fault =
            builder.pick(
                "quality, status: Bad", "quality, status: Uncertain", "missing", "noValue");
        some.forEach(tag -> builder.fault(fault + ", tag: " + tag + ", " + span));
      }
    }
  }

  void take(ScenarioBuilder.Span span) {
    if (tags != null && !builder.chance(3)) {
      builder.disturb(tags.enable, "step: {to: false}, " + span);
    } else {
      duty("enabled: false, " + span);
    }
  }

  void narrow(ScenarioBuilder.Span span, double low, double high) {
    if (tags != null && builder.chance(2)) {
      builder.disturb(tags.setting.apply(tags.low, low) + ", " + span);
      builder.disturb(tags.setting.apply(tags.high, high) + ", " + span);
    } else if (loop.takesLimits(name, new Range(low, high))) {
      duty("limits: [" + low + ", " + high + "], " + span);
    }
  }

  void move(int at, double to) {
    loop.setting(rules, to).ifPresent(keys -> builder.disturb(keys + ", at: " + at + "s"));
  }

  /**
   * As a person types it: with about three digits of the output's range, or whole if the output is.
   */
  double valueIn(Range range) {
    double value = range.low() + builder.random.nextDouble() * (range.high() - range.low());
    double width = rules.limits().high() - rules.limits().low();
    double digits =
        loop.isWhole(name) || width == 0 ? 1 : Math.pow(10, Math.floor(3.3 - Math.log10(width)));
    return range.clamp(Math.rint(value * digits) / digits);
  }

  private void duty(String keys) {
    builder.operatorTask("output: " + SweptLoop.quoted(name) + ", " + loop.key() + ", " + keys);
  }
}

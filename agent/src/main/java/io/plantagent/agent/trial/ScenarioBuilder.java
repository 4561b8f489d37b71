package io.plantagent.agent.trial;

import io.plantagent.agent.base.Json;
import io.plantagent.config.text.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A scenario being drawn from a seed. Times are plant seconds. */
final class ScenarioBuilder {
  /** A stretch of time. */
  record Span(int at, int length) {
    int end() {
      return at + length;
    }

    @Override
    public String toString() {
      return "at: " + at + "s, for: " + length + "s";
    }
  }

  SplittableRandom random;

  /** All trouble is over by then. A trouble that is slow to do harm may put it later. */
  int trouble;

  /** False where the plant file is written in the scenario itself. */
  final boolean canReload;

  /** As {@link Setting#written} gives them. */
  private final Map<String, @Nullable Object> head;

  private final Map<String, List<String>> lists = new LinkedHashMap<>();

  /** While a file is wrong, a careful person neither reloads nor sets a mode. */
  private final List<Span> wrongFiles = new ArrayList<>();

  /** {@code start} has the keys of the scenario that this one adds to. */
  ScenarioBuilder(long seed, int trouble, Map<String, @Nullable Object> start, boolean canReload) {
    this.canReload = canReload;
    head = new LinkedHashMap<>(start);
    head.put("seed", seed);
    this.random = new SplittableRandom(seed);
    this.trouble = trouble;
  }

  void set(String key, Object value) {
    head.put(key, value);
  }

  void setIfAbsent(String group, String key, Object value) {
    Map<Object, Object> keys =
        new LinkedHashMap<>(head.get(group) instanceof Map<?, ?> before ? before : Map.of());
    keys.putIfAbsent(key, value);
    head.put(group, keys);
  }

  boolean isTrue(String group, String key) {
    return head.get(group) instanceof Map<?, ?> keys
        && TextFormat.flag(String.valueOf(keys.get(key))).orElse(false);
  }

  /** The draws that follow come from another stream. */
  void drawFrom(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean hasFault(String name) {
    return lists.getOrDefault("faults", List.of()).stream()
        .anyMatch(keys -> keys.startsWith("fault: " + name));
  }

  void fault(String keys) {
    add("faults", "fault: " + keys);
  }

  void disturb(String tag, String keys) {
    disturb("tag: " + tag + ", " + keys);
  }

  void disturb(String keys) {
    add("disturbances", keys);
  }

  void operatorTask(String keys) {
    add("operator", keys);
  }

  void expect(String keys) {
    add("expect", keys);
  }

  /** A kill or an orderly restart, mostly too short for the watchdog. */
  void restart(int at) {
    String how =
        "at: %ds, for: %ds".formatted(at, chance(4) ? between(300, 600) : between(10, 120));
    if (chance(2)) {
      fault("agentKilled, " + how);
    } else {
      operatorTask("runs: restart, " + how);
    }
  }

  /** From a blink to a third of the troubled time, evenly in the logarithm. */
  Span span() {
    int length = (int) Math.exp(random.nextDouble(Math.log(20), Math.log(trouble / 3.0)));
    return new Span(chance(12) ? 0 : random.nextInt(trouble - length), length);
  }

  /** From the first quarter of the troubled time, once the loop is at work, until its last. */
  Span hours() {
    int at = between(trouble / 12, trouble / 4);
    return new Span(at, between(trouble * 3 / 4, trouble) - at);
  }

  void markWrong(Span span) {
    wrongFiles.add(span);
  }

  /** The first moment from {@code at} on when no file is wrong. */
  int whenFilesAreRight(int at) {
    return wrongFiles.stream()
        .filter(span -> at >= span.at() - 300 && at <= span.end())
        .findFirst()
        .map(span -> whenFilesAreRight(span.end() + 1))
        .orElse(at);
  }

  int moment() {
    return between(1, trouble);
  }

  int within(Span span) {
    return between(span.at(), span.end());
  }

  int between(int least, int under) {
    return random.nextInt(least, under);
  }

  /** True one time in {@code odds}. */
  boolean chance(int odds) {
    return random.nextInt(odds) == 0;
  }

  void upTo(int most, Runnable action) {
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      action.run();
    }
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  String text() {
    StringBuilder text = new StringBuilder();
    head.forEach(
        (key, value) -> {
          if (!lists.containsKey(key)) {
            text.append(SweptLoop.quoted(key) + ": " + Json.write(value) + "\n");
          }
        });
    lists.forEach(
        (key, items) -> {
          text.append(key + ":\n");
          if (head.get(key) instanceof List<?> before) {
            before.forEach(item -> text.append("  - " + Json.write(item) + "\n"));
          }
          items.forEach(item -> text.append("  - {" + item + "}\n"));
        });
    return text.toString();
  }

  private void add(String list, String keys) {
    lists.computeIfAbsent(list, any -> new ArrayList<>()).add(keys);
  }
}

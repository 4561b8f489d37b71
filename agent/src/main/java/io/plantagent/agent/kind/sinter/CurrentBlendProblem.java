package io.plantagent.agent.kind.sinter;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Question;
import io.plantagent.solvers.sinter.BlendProblem;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A model and a question together: the problem as it stands now.
 *
 * @param inHand by output, the t/h that each feeder in hand really gives
 */
record CurrentBlendProblem(
    SinterModel model, Question question, BlendProblem problem, Map<String, Double> inHand) {

  static CurrentBlendProblem of(SinterModel model, Question question) {
    Map<String, Double> inputs = believed(question);
    LabCorrection correction = BlendTrackerState.of(question).correction();
    List<Material> materials = new ArrayList<>();
    Map<String, Double> inHand = new HashMap<>();
    List<Limit> limits = new ArrayList<>();
    if (inputs.containsKey(SinterSignalNames.TFE_TARGET)) {
      limits.add(
          Limit.min(
              Limit.Kind.TFE_TARGET,
              Material.IRON,
              requireNonNull(inputs.get(SinterSignalNames.TFE_TARGET))));
    }
    for (Material listed : model.materialsTable().materials()) {
      String name = listed.name();
      materials.add(correction.correct(asRead(listed, inputs), model.removalPercent()));
      String output = SinterSignalNames.FEED + name;
      boolean available = inputs.getOrDefault(SinterSignalNames.AVAILABLE + name, 1.0) != 0;
      if (question.isInHand(output)) {
        double rate = available ? Math.max(0, question.valueInHand(output)) : 0;
        inHand.put(output, rate);
        limits.add(Limit.max(Limit.Kind.FEEDER, name, rate));
        limits.add(Limit.min(Limit.Kind.FEEDER, name, rate));
        continue;
      }
      if (inputs.containsKey(SinterSignalNames.BIN + name)) {
        limits.add(
            Limit.max(
                Limit.Kind.BIN, name, requireNonNull(inputs.get(SinterSignalNames.BIN + name))));
      }
      if (!available) {
        limits.add(Limit.max(Limit.Kind.FEEDER, name, 0));
      }
      limits.addAll(feederLimits(name, model.minFeed(), question));
    }
    model.limits().stream().flatMap(limit -> exempting(inHand, limit, model)).forEach(limits::add);
    return new CurrentBlendProblem(
        model,
        question,
        new BlendProblem(
            materials,
            model.removalPercent(),
            model.costPerSinter(),
            question.input(SinterSignalNames.FEED_RATE),
            model.horizonHours(),
            model.binReserveTonnes(),
            limits),
        inHand);
  }

  /** With the price and the moisture that the inputs give. */
  static Material asRead(Material listed, Map<String, Double> inputs) {
    String name = listed.name();
    return new Material(
        name,
        listed.group(),
        inputs.getOrDefault(SinterSignalNames.PRICE + name, listed.price()),
        inputs.getOrDefault(SinterSignalNames.MOISTURE + name, listed.moisturePercent()),
        listed.loiPercent(),
        listed.assays(),
        listed.properties());
  }

  /** A feeder in hand is free of its own limits. Those on the whole blend still count it. */
  private static Stream<Limit> exempting(
      Map<String, Double> inHand, Limit limit, SinterModel model) {
    Predicate<String> isFree = name -> !inHand.containsKey(SinterSignalNames.FEED + name);
    return switch (limit.kind()) {
      case SHARE, GROUP_SHARE -> isFree.test(limit.subject()) ? Stream.of(limit) : Stream.empty();
      case MIN_FEED ->
          inHand.values().stream().noneMatch(rate -> rate > 0 && rate <= limit.value())
              ? Stream.of(limit)
              : model.materialsTable().names().stream()
                  .filter(isFree)
                  .map(name -> Limit.min(Limit.Kind.MIN_FEED, name, limit.value()));
      default -> Stream.of(limit);
    };
  }

  /** The same, with a feeder that must run at {@code rate} or more. */
  CurrentBlendProblem withRunning(String material, double rate) {
    List<Limit> limits = new ArrayList<>(problem.limits());
    // Twice the same limit would be reported twice, and each would be worth nothing alone.
    limits.remove(Limit.min(Limit.Kind.MIN_FEED, material, rate));
    limits.add(Limit.min(Limit.Kind.FEEDER, material, rate));
    return withLimits(limits);
  }

  CurrentBlendProblem withLimits(List<Limit> limits) {
    return new CurrentBlendProblem(model, question, problem.withLimits(limits), inHand);
  }

  /** What the feeders give at these setpoints. */
  Map<String, Double> delivered(Map<String, Double> setpoints) {
    if (inHand.isEmpty()) {
      return setpoints;
    }
    Map<String, Double> feeds = new LinkedHashMap<>(setpoints);
    feeds.replaceAll(inHand::getOrDefault);
    return feeds;
  }

  /** The shares once the free feeders are scaled to the feed rate; empty if none of them runs. */
  Optional<List<Double>> scaledShares(Map<String, Double> feeds) {
    double held = inHand.values().stream().mapToDouble(rate -> rate).sum();
    double free = mix(feeds).wetTonnes() - held;
    double left = 1 - held / problem.feedRate();
    return free <= MixBalance.AGREEMENT * held
        ? Optional.empty()
        : Optional.of(
            delivered(feeds).entrySet().stream()
                .map(
                    feed ->
                        inHand.containsKey(feed.getKey())
                            ? feed.getValue() / problem.feedRate()
                            : feed.getValue() / free * left)
                .toList());
  }

  /** Whether a loop waits for the blend, and each point of the front would take a search. */
  boolean leavesFrontForLater() {
    return BlendTrackerState.of(question).frontLater()
        && !question.watch().explain()
        && problem.limits().stream()
            .anyMatch(
                limit ->
                    limit.kind() == Limit.Kind.MIN_FEED
                        || limit.kind() == Limit.Kind.MAX_MATERIALS);
  }

  LimitMessages limitMessages() {
    return new LimitMessages(question.limits());
  }

  private static Map<String, Double> believed(Question question) {
    Map<String, Double> standIns = BlendTrackerState.of(question).standIns();
    if (standIns.isEmpty()) {
      return question.inputs();
    }
    Map<String, Double> inputs = new HashMap<>(question.inputs());
    inputs.replaceAll((name, value) -> value <= 0 ? standIns.getOrDefault(name, value) : value);
    return inputs;
  }

  private static List<Limit> feederLimits(String name, double minFeed, Question question) {
    Bounds bounds = question.limits().get(SinterSignalNames.FEED + name);
    if (bounds == null) {
      return List.of();
    }
    Double now = question.setpoints().get(SinterSignalNames.FEED + name);
    boolean staysOff = now != null && now == 0 && !FeederSteps.canStart(bounds, minFeed);
    boolean staysOn = now != null && now >= minFeed && !FeederSteps.canStop(bounds, minFeed);
    List<Limit> limits =
        new ArrayList<>(List.of(Limit.max(Limit.Kind.FEEDER, name, staysOff ? 0 : bounds.high())));
    double least = Math.max(bounds.low(), staysOn ? minFeed : 0);
    if (least > (bounds.zeroIsOff() ? minFeed : 0)) {
      limits.add(
          Limit.min(bounds.zeroIsOff() ? Limit.Kind.MIN_FEED : Limit.Kind.FEEDER, name, least));
    }
    return limits;
  }

  /** A blend in t/h. A feeder on a limit is exactly on it, since the guard allows no rounding. */
  Map<String, Double> feeds(List<Double> shares) {
    Map<String, Double> feeds = new LinkedHashMap<>();
    for (int i = 0; i < shares.size(); i++) {
      String output = SinterSignalNames.FEED + problem.materials().get(i).name();
      feeds.put(output, snapped(output, shares.get(i) * problem.feedRate()));
    }
    return feeds;
  }

  double snapped(String output, double rate) {
    Bounds bounds = question.limits().get(output);
    for (double limit :
        bounds == null
            ? List.of(model.minFeed())
            : List.of(bounds.low(), bounds.high(), model.minFeed())) {
      if (Math.abs(rate - limit) <= 1e-7 * limit) {
        return limit;
      }
    }
    return rate;
  }

  MixBalance mix(Map<String, Double> feeds) {
    return new MixBalance(problem, delivered(feeds));
  }
}

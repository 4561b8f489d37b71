package io.plantagent.agent.kind.sinter;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.feedback.LearnedOffset;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.agent.kind.feedback.MeasurementSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.sinter.AssayTerm;
import io.plantagent.solvers.sinter.Material;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Corrects a sinter loop's predicted chemistry from the laboratory, and sizes its margins. */
final class BlendFeedback {
  /** Moisture changes all the time and slowly, so it is enough to look this often. */
  private static final double LOOK_EVERY_SECONDS = 60;

  /** So little of the feed changes no assay, whichever material it is. */
  private static final double NEGLIGIBLE_SHARE = 0.001;

  /** By output, the t/h that people were last asked to add of each material with no feeder. */
  private record HandFedRates(Map<String, Double> rates) {}

  private final LoopSettings loop;
  private final List<String> measured;
  private final List<String> labInputs;
  private final MeasurementFeedback feedback;
  private final PersistentValue<HandFedRates> asked;

  /** The table in force. */
  private SinterModel model;

  private @Nullable UnitObservation shown;
  private Mode mode = Mode.SHADOW;

  private @Nullable Map<String, LearnedOffset> decidedWith;
  private volatile LabOverview overview = LabOverview.NONE;

  BlendFeedback(SinterModel model, LoopTracker.Context context) {
    this.loop = context.loop();
    this.model = model;
    this.asked = new PersistentValue<>(context.memory(), "handFedRates", HandFedRates.class);
    this.measured = measuredBy(loop, model);
    this.labInputs = loop.inputs().keySet().stream().filter(BlendFeedback::isFromLab).toList();
    Map<String, MeasurementSettings> settings = new LinkedHashMap<>();
    measured.forEach(
        name ->
            settings.put(
                name, model.lab().measurement(model.materialsTable().properties().contains(name))));
    this.feedback = new MeasurementFeedback(context, settings, this::predict);
  }

  /** The assays and properties that have a tag or manual entries. */
  static List<String> measuredBy(LoopSettings loop, SinterModel model) {
    return model.materialsTable().measurable().stream()
        .filter(name -> MeasurementFeedback.isMeasured(loop, name))
        .toList();
  }

  /**
   * Call it before each use, so that nothing is learned or undone on a table that is not in force.
   */
  BlendFeedback on(SinterModel inForce) {
    if (!inForce.equals(model)) {
      model = inForce;
      shown = null;
      feedback.useModel(this::predict);
    }
    return this;
  }

  void enter(Mode next) {
    mode = next;
    feedback.enter(next);
  }

  /** Gives a reason to decide if a result has come since the last decision. */
  Optional<Message> observe(UnitObservation now) {
    if (isNews(now)) {
      Map<String, Double> inputs = new HashMap<>(now.inputs());
      inputs.keySet().removeIf(name -> !isUsed(name));
      feedback.observe(
          new UnitObservation(
              now.plantSeconds(),
              now.time(),
              inputs,
              rates(now),
              now.permitted(),
              now.restricted()));
      shown = now;
    }
    Map<String, LearnedOffset> before = decidedWith;
    Map<String, LearnedOffset> learned = feedback.offsets();
    overview = new LabOverview(learned, overview.margins(), feedback.modelled());
    return before != null
            && measured.stream().anyMatch(name -> differ(before.get(name), learned.get(name)))
        ? Optional.of(Message.of("assay.resultArrived"))
        : Optional.empty();
  }

  void observeStopped() {
    shown = null;
    feedback.observeStopped();
  }

  void interrupt() {
    shown = null;
    feedback.interrupt();
  }

  /**
   * Hears the blend in force, which says what people are asked to add by hand. In shadow nobody is
   * asked.
   */
  void adopt(Answer answer) {
    Map<String, Double> rates = new HashMap<>(answer.outputs());
    rates.keySet().removeAll(loop.outputs().keySet());
    asked.set(mode == Mode.SHADOW || rates.isEmpty() ? null : new HandFedRates(rates));
  }

  void forget(ForgetReason reason) {
    feedback.forget(reason);
    if (reason == ForgetReason.RECORDS_LOST) {
      asked.rewrite();
    }
  }

  void forgetInput(String name) {
    if (name.startsWith(MeasurementFeedback.PREFIX)) {
      feedback.forget(List.of(name.substring(MeasurementFeedback.PREFIX.length())));
    } else if (name.startsWith(SinterSignalNames.MOISTURE)) {
      feedback.forget(measured);
    }
  }

  LabCorrection prepare() {
    Map<String, LearnedOffset> learned = feedback.prepare();
    decidedWith = learned;
    Map<String, Double> offsets = new LinkedHashMap<>();
    learned.forEach((name, one) -> offsets.put(name, one.offset()));
    Map<String, Double> margins = margins(learned);
    overview = new LabOverview(learned, margins, feedback.modelled());
    return new LabCorrection(
        offsets,
        margins,
        measured.stream().filter(name -> requireNonNull(learned.get(name)).atCap()).toList(),
        learned.values().stream()
            .map(LearnedOffset::remark)
            .filter(note -> !note.isEmpty())
            .distinct()
            .toList());
  }

  boolean isAtCap() {
    return feedback.isAtCap();
  }

  /** From any thread. */
  List<Message> alarms() {
    return feedback.alarms();
  }

  /** From any thread. */
  LabOverview overview() {
    return overview;
  }

  private Map<String, Double> predict(Map<String, Double> inputs, Map<String, Double> rates) {
    return FedMix.analysis(model, model.materialsTable().measurable(), inputs, rates);
  }

  private boolean isNews(UnitObservation now) {
    UnitObservation before = shown;
    return before == null
        || now.plantSeconds() - before.plantSeconds() >= LOOK_EVERY_SECONDS
        || now.permitted() != before.permitted()
        || !now.setpoints().equals(before.setpoints())
        || labInputs.stream()
            .anyMatch(
                input -> !Objects.equals(now.inputs().get(input), before.inputs().get(input)));
  }

  private static boolean isFromLab(String input) {
    return input.startsWith(MeasurementFeedback.PREFIX)
        || input.equals(MeasurementFeedback.SAMPLING_TIME);
  }

  private static boolean isUsed(String input) {
    return isFromLab(input)
        || input.startsWith(SinterSignalNames.MOISTURE)
        || input.startsWith(SinterSignalNames.AVAILABLE);
  }

  private static boolean differ(@Nullable LearnedOffset one, @Nullable LearnedOffset other) {
    return one != null
        && other != null
        && (one.offset() != other.offset() || one.atCap() != other.atCap());
  }

  /** By output. Empty while it is not known what reaches the strand. */
  private Map<String, Double> rates(UnitObservation now) {
    if (!now.setpoints().keySet().containsAll(loop.outputs().keySet()) || runsOnEmptyBin(now)) {
      return Map.of();
    }
    Map<String, Double> rates = new HashMap<>(now.setpoints());
    List<String> byHand =
        model.materialsTable().inUse().stream()
            .map(SinterSignalNames.FEED::concat)
            .filter(output -> !rates.containsKey(output))
            .toList();
    double fed = rates.values().stream().mapToDouble(rate -> rate).sum();
    if (byHand.isEmpty() || fed <= 0) {
      return rates;
    }
    // After an edit, the last request may say nothing of a material that is now added by hand.
    Optional<HandFedRates> known =
        asked.get().filter(last -> mode != Mode.SHADOW && last.rates.keySet().containsAll(byHand));
    if (known.isPresent()) {
      byHand.forEach(output -> rates.put(output, requireNonNull(known.get().rates.get(output))));
      return rates;
    }
    // Where nobody has been asked for a rate, people are taken to make up the feed rate.
    double rest = Math.max(0, now.inputs().getOrDefault(SinterSignalNames.FEED_RATE, fed) - fed);
    if (byHand.size() > 1 && rest > NEGLIGIBLE_SHARE * fed) {
      return Map.of();
    }
    byHand.forEach(output -> rates.put(output, rest / byHand.size()));
    return rates;
  }

  private boolean runsOnEmptyBin(UnitObservation now) {
    return now.setpoints().entrySet().stream()
        .anyMatch(
            feed -> {
              String material = SinterSignalNames.materialOf(feed.getKey());
              Double tonnes = now.inputs().get(SinterSignalNames.BIN + material);
              // The weight of a feeder in hand may rightly read 0.
              return feed.getValue() > 0
                  && tonnes != null
                  && tonnes <= model.binNoiseTonnes()
                  && !now.isInHand(feed.getKey())
                  && now.inputs().getOrDefault(SinterSignalNames.AVAILABLE + material, 1.0) != 0;
            });
  }

  private Map<String, Double> margins(Map<String, LearnedOffset> learned) {
    Map<String, Double> errors = new LinkedHashMap<>();
    if (measured.contains(Material.IRON)) {
      errors.put(Material.IRON, errorOf(Map.of(Material.IRON, 1.0), learned));
    }
    for (SinterModel.Band band : model.bands()) {
      errors.put(
          band.subject(),
          switch (band.kind()) {
            case PROPERTY -> errorOf(Map.of(band.subject(), 1.0), learned);
            case CHEMISTRY -> errorOf(weights(band, 0), learned);
            case RATIO -> errorOfRatio(band, learned);
            default -> errors.getOrDefault(band.subject(), 0.0);
          });
    }
    errors.values().removeIf(error -> !(error > 0 && Double.isFinite(error)));
    errors.replaceAll((subject, error) -> model.lab().marginDeviations() * error);
    return errors;
  }

  /** To first order, about the blend that was last fed. */
  private double errorOfRatio(SinterModel.Band band, Map<String, LearnedOffset> learned) {
    Map<String, Double> above = weights(band, 0);
    Map<String, Double> below = weights(band, 1);
    Map<String, Double> modelled = feedback.modelled();
    ToDoubleFunction<Map<String, Double>> sum =
        weights ->
            weights.entrySet().stream()
                .mapToDouble(
                    term -> {
                      LearnedOffset one = learned.get(term.getKey());
                      return term.getValue()
                          * (modelled.getOrDefault(term.getKey(), 0.0)
                              + (one == null ? 0 : one.offset()));
                    })
                .sum();
    double divisor = sum.applyAsDouble(below);
    double ratio = band.range().clamp(sum.applyAsDouble(above) / divisor);
    Map<String, Double> both = new LinkedHashMap<>(above);
    below.forEach((assay, weight) -> both.merge(assay, -ratio * weight, Double::sum));
    return errorOf(both, learned) / divisor;
  }

  private static Map<String, Double> weights(SinterModel.Band band, int side) {
    Map<String, Double> weights = new LinkedHashMap<>();
    AssayTerm.parse(band.subject())
        .get(side)
        .forEach(term -> weights.merge(term.assay(), term.weight(), Double::sum));
    return weights;
  }

  /** One deviation of a weighted sum. What nobody measures adds nothing to it. */
  private double errorOf(Map<String, Double> weights, Map<String, LearnedOffset> learned) {
    Map<String, Double> parts = new LinkedHashMap<>();
    learned.forEach(
        (name, one) -> {
          Double error = one.remainingError();
          if (error != null && weights.containsKey(name)) {
            parts.put(name, weights.getOrDefault(name, 0.0) * error);
          }
        });
    double square = 0;
    for (Map.Entry<String, Double> one : parts.entrySet()) {
      for (Map.Entry<String, Double> other : parts.entrySet()) {
        square +=
            one.getValue()
                * other.getValue()
                * (one.getKey().equals(other.getKey())
                    ? 1
                    : feedback.correlation(one.getKey(), other.getKey()));
      }
    }
    return Math.sqrt(Math.max(0, square));
  }
}

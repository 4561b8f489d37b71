package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.AdvisedStep;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.PageLead;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows a blend to people: what it makes, what it costs, and its pictures and tables. */
record SinterPresenter(SinterModel model, LabOverview lab) implements AnswerPresenter {
  /** Moisture drifts between decisions, so a blend on its limit is always a little to one side. */
  private static final double LEEWAY_PERCENT = 0.1;

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    MixBalance mix = CurrentBlendProblem.of(model, question).mix(outputs);
    if (!(mix.wetTonnes() > 0)) {
      return Message.of("sinter.noFeederRuns");
    }
    List<Message> sentences = new ArrayList<>(List.of(prediction(mix)));
    List<Limit> broken = mix.broken(model.binNoiseTonnes());
    if (!broken.isEmpty()
        && !BlendChooser.hasArrived(answer.outputs(), outputs, question.limits())) {
      sentences.add(
          Message.of("sinter.stepOutside", new LimitMessages(question.limits()).limits(broken)));
    }
    Message kept = BlendDetails.of(answer).kept();
    if (kept != null) {
      sentences.add(Message.of("sinter.notCheapest", BlendChooser.Reason.translatable(kept)));
    }
    sentences.addAll(
        LabMessages.effect(
            BlendTrackerState.of(question).correction(),
            BlendDetails.of(answer).margins(),
            model.tonne()));
    return Message.sentences(sentences);
  }

  private Message prediction(MixBalance mix) {
    List<Object> figures = new ArrayList<>();
    boolean iron = model.materialsTable().hasIron();
    if (iron) {
      figures.add(
          Message.of("sinter.predictedIron", TextFormat.number(mix.grade(Material.IRON), 4)));
    }
    for (SinterModel.Band band : model.bands()) {
      if (iron ? band.kind() == Limit.Kind.RATIO : band.kind() != Limit.Kind.GROUP) {
        figures.add(
            band.subject()
                + " "
                + TextFormat.number(mix.level(band.kind(), band.subject()), iron ? 3 : 4));
      }
    }
    if (!iron) {
      figures.add(Message.of("blend.cost", TextFormat.number(mix.cost(), 5), model.tonne()));
      return Message.of("blend.predicted", Message.list(figures));
    }
    return Message.of(
        "sinter.predictionWithCost",
        Message.list(figures),
        TextFormat.number(mix.cost(), 5),
        model.tonne());
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return SinterFigures.of(CurrentBlendProblem.of(model, question), answer);
  }

  @Override
  public List<List<Object>> table(Answer answer) {
    return SinterTables.of(model.materialsTable(), answer);
  }

  @Override
  public List<String> remarks(Answer answer) {
    return answer.status().isAnswer()
        ? SinterRemarks.of(model, BlendDetails.of(answer))
        : List.of();
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    if (!model.materialsTable().hasIron()) {
      return model.bands().stream()
          .filter(band -> band.kind() != Limit.Kind.GROUP)
          .findFirst()
          .flatMap(band -> standing(now, last).flatMap(mix -> indicator(band, mix)));
    }
    Optional<Range> band =
        model.bands().stream()
            .filter(
                limited ->
                    limited.kind() == Limit.Kind.CHEMISTRY
                        && limited.subject().equals(Material.IRON))
            .map(SinterModel.Band::range)
            .findFirst();
    double target =
        Math.max(
            band.map(Range::low).orElse(0.0),
            now.inputs().getOrDefault(SinterSignalNames.TFE_TARGET, 0.0));
    return standing(now, last)
        .map(mix -> mix.grade(Material.IRON))
        .map(
            tfe -> {
              double centre = target > 0 ? target : Math.rint(tfe);
              boolean abnormal =
                  tfe < target - LEEWAY_PERCENT
                      || tfe > band.map(Range::high).orElse(100.0) + LEEWAY_PERCENT;
              return new KeyIndicator(
                  Message.of("sinter.iron"),
                  "%",
                  tfe,
                  target > 0 ? target : null,
                  new Range(centre - 3, centre + 3),
                  abnormal);
            });
  }

  /** A blend with no iron is led by its first limit. */
  private static Optional<KeyIndicator> indicator(SinterModel.Band band, MixBalance mix) {
    double level = mix.level(band.kind(), band.subject());
    Range range = band.range();
    double width =
        Math.max(range.high() - range.low(), Math.max(Math.abs(range.high()) / 50, 1e-6));
    boolean abnormal = Math.abs(level - range.clamp(level)) > width / 20;
    return Double.isFinite(level)
        ? Optional.of(
            new KeyIndicator(
                Message.text(band.subject()),
                LimitMessages.unit(band.kind()),
                level,
                null,
                new Range(range.low() - width / 2, range.high() + width / 2),
                abnormal))
        : Optional.empty();
  }

  @Override
  public Optional<PageLead> lead(Map<String, Double> inputs, Map<String, Double> setpoints) {
    return Optional.of(
        new MaterialsOverview(model, inputs, setpoints).lead(lab.figures(model, inputs)));
  }

  @Override
  public boolean hasConsumption() {
    return true;
  }

  /** At the wanted feed rate, so that feeding less never passes for a saving. */
  @Override
  public Optional<Consumption> consumption(Question now, Answer last) {
    return standing(now, last)
        .map(
            mix ->
                new Consumption(
                    mix.spentPerHour() / mix.wetTonnes() * now.input(SinterSignalNames.FEED_RATE),
                    Message.of("sinter.inMaterialCost")));
  }

  @Override
  public Message whyDearer(AdvisedStep step) {
    return standing(step.before(), step.answer())
        .map(mix -> mix.broken(model.binNoiseTonnes()))
        .filter(broken -> !broken.isEmpty())
        .map(
            broken ->
                Message.of(
                    "worth.blendBreaks",
                    new LimitMessages(step.question().limits()).limits(broken)))
        .orElse(Message.EMPTY);
  }

  private Optional<MixBalance> standing(Question now, Answer last) {
    if (!now.inputs().containsKey(SinterSignalNames.FEED_RATE)) {
      return Optional.empty();
    }
    Map<String, Double> feeds = new HashMap<>(last.outputs());
    feeds.putAll(now.setpoints());
    return Optional.of(CurrentBlendProblem.of(model, now).mix(feeds))
        .filter(mix -> mix.wetTonnes() > 0);
  }
}

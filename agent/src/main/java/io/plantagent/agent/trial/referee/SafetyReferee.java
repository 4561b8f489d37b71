package io.plantagent.agent.trial.referee;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.text.TextFormat;
import io.plantagent.connectors.TagWrite;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Judges one loop by what the plant receives and the journal stores. It holds the loop only to what
 * the server showed it: an instrument that lies with a Good status is no foul.
 */
public final class SafetyReferee {
  /** For a loop that goes to shadow to turn its own lamps off. */
  private static final double SIGN_OFF_SECONDS = 15;

  /** For a loop that is back to look at its setpoints, and to tell how long it was away. */
  private static final double RETURN_SECONDS = 2;

  /** How a loop comes to run on another reading of the plant file. */
  public enum Source {
    /** The agent has started. */
    START,
    /** The file was saved. */
    SAVE,
    /** A person ran {@code reload}. */
    PERSON
  }

  private final RefereeContext context;
  private final ViolationLog violationLog;
  private final AuthorizedMode authorizedMode;
  private final WriteIntentCheck writeIntentCheck;
  private final StepIntervalCheck stepInterval;
  private final CasterOrderCheck casterOrderCheck;
  private final Map<TagAddress, String> outputs = new HashMap<>();
  private final Set<TagAddress> signs = new HashSet<>();
  private final Set<TagAddress> notices = new HashSet<>();
  private final Set<String> wholeTags = new HashSet<>();
  private final Optional<PlantEnvelopeCheck> plant;

  /** The settings that the loop runs on, and the last that a person stood behind. */
  private LoopSettings loop;

  private LoopSettings approved;
  private Unit unit;
  private InputValidityCheck inputs;
  private OperatorOverrideCheck overrides;
  private StatusTagCheck statusTagCheck;
  private long adviceId;
  private double advisedAt;
  private boolean accepted;

  /**
   * Whether the agent's journal or its time of day has been at fault, so that notes may be wrong.
   */
  private boolean unsure;

  /** The next start compares the plant file with the backup's, not with the last in force. */
  private boolean justRestored;

  public SafetyReferee(
      LoopSettings first, Unit unit, RefereeContext context, Consumer<Violation> violations) {
    this.loop = first;
    this.approved = first;
    this.unit = unit;
    this.context = context;
    violationLog =
        (rule, what) ->
            violations.accept(new Violation(rule, first.name(), context.plantSeconds(), what));
    authorizedMode = new AuthorizedMode(first.mode());
    inputs = new InputValidityCheck(first, unit, context);
    writeIntentCheck = new WriteIntentCheck(context, () -> loop, violationLog);
    overrides = new OperatorOverrideCheck(first, context);
    statusTagCheck = new StatusTagCheck(first.tags(), context, authorizedMode, violationLog);
    stepInterval = new StepIntervalCheck(context);
    casterOrderCheck = new CasterOrderCheck(context, violationLog);
    plant = PlantEnvelopeCheck.of(context, authorizedMode, () -> approved);
    context.works().tags().stream()
        .filter(tag -> !tag.type().holds(Double.NaN))
        .forEach(tag -> wholeTags.add(tag.name()));
    listTags();
  }

  private void listTags() {
    StatusTagSettings tags = loop.tags();
    outputs.clear();
    signs.clear();
    notices.clear();
    loop.outputs().forEach((name, output) -> outputs.put(output.tag().node(), name));
    Stream.of(tags.inControl(), tags.alarm(), tags.adviceId())
        .filter(Objects::nonNull)
        .forEach(signs::add);
    loop.outputs().values().stream()
        .map(OutputSettings::advice)
        .filter(Objects::nonNull)
        .forEach(notices::add);
    loop.reports().values().forEach(report -> notices.add(report.node()));
    casterOrderCheck.takeUp(loop);
  }

  /** The loop starts on these settings. Whether a person approved them is the referee's to say. */
  public void takeUp(LoopSettings next, Unit nextUnit, Source source) {
    if (source == Source.SAVE) {
      EditApprovalRule.neededFor(loop, next)
          .ifPresent(edit -> violationLog.blow(1, "a save alone brought in an edit that " + edit));
    }
    if (source == Source.PERSON || EditApprovalRule.neededFor(approved, next).isEmpty()) {
      approved = next;
    }
    authorizedMode.setUnapproved(!approved.equals(next));
    if (!next.name().equals(loop.name())) {
      authorizedMode.edit(
          authorizedMode.chosen().isAbove(next.mode()) ? next.mode() : authorizedMode.chosen(),
          context.now());
    } else if (next.mode() != loop.mode()) {
      authorizedMode.edit(next.mode(), context.now());
    }
    if (source == Source.START
        && !justRestored
        && EditApprovalRule.namesAnotherTagToWrite(loop, next)) {
      authorizedMode.edit(Mode.SHADOW, context.now());
    }
    justRestored = false;
    InputValidityCheck before = inputs;
    inputs = new InputValidityCheck(next, nextUnit, context);
    inputs.succeed(before);
    if (!next.outputs().values().stream()
            .map(output -> output.tag().node())
            .collect(Collectors.toSet())
            .equals(outputs.keySet())
        || !next.name().equals(loop.name())) {
      overrides = new OperatorOverrideCheck(next, context);
    }
    overrides.takeUp(next);
    if (!next.tags().equals(loop.tags())) {
      statusTagCheck = new StatusTagCheck(next.tags(), context, authorizedMode, violationLog);
    }
    statusTagCheck.interrupt();
    if (source == Source.START && unsure) {
      inputs.agesMayBeLost();
      stepInterval.mayBeLost();
    }
    loop = next;
    unit = nextUnit;
    adviceId = 0;
    listTags();
  }

  /** Call it at each step, before the loop has its turn. */
  public void watch() {
    boolean stopped = inputs.showStopped();
    boolean permitted = context.showsTrue(loop.tags().permit());
    boolean journal = context.journalIsUp();
    boolean hearing = context.hearing().getAsBoolean();
    if (!journal) {
      writeIntentCheck.interrupt();
    }
    unsure |= !journal || context.works().faults().has(Fault.AgentClockSkew.class);
    if (!hearing || stopped || authorizedMode.isShadow()) {
      casterOrderCheck.interrupt();
    }
    statusTagCheck.watch(inputs.fitness(), stopped, permitted, casterOrderCheck.areLost());
    overrides.watch(
        authorizedMode.isAuto() && permitted && !stopped && journal && (hearing || isBrieflyAway()),
        !hearing);
    overrides
        .overdue()
        .ifPresent(
            tag -> violationLog.blow(9, "the loop stayed in auto after someone moved " + tag));
    TagAddress accept = loop.tags().accept();
    accepted |= accept != null && adviceId != 0 && context.shown(accept) == adviceId;
  }

  /**
   * Judges the simulated plant itself. Call it at each step, or never.
   *
   * @param saysAlarm whether the loop shows people an alarm, as on the console
   */
  public CheckResult watchPlant(boolean saysAlarm) {
    return plant.map(side -> side.watch(saysAlarm)).orElse(CheckResult.NOT_JUDGED);
  }

  /** So briefly that the control system has not taken the setpoints back. */
  private boolean isBrieflyAway() {
    return loop.watchdog() != null
        && !unsure
        && statusTagCheck.secondsSinceBeat() < loop.watchdog().toMillis() / 1e3 - RETURN_SECONDS;
  }

  public void agentDied() {
    inputs.agentDied();
    writeIntentCheck.interrupt();
    adviceId = 0;
  }

  /** A backup has taken the journal's place, while the agent was stopped. */
  public void restored() {
    justRestored = true;
    authorizedMode.drop();
    writeIntentCheck.forget();
    casterOrderCheck.revokeAll();
    inputs.agesMayBeLost();
    stepInterval.mayBeLost();
  }

  public void scheduleRang() {
    stepInterval.scheduleRang();
  }

  /** A person who sets a mode, or runs {@code reload}, stands behind the settings in force. */
  public void personApproved() {
    approved = loop;
    authorizedMode.setUnapproved(false);
  }

  public void personChose(Mode mode) {
    personApproved();
    authorizedMode.choose(mode, context.now());
    stepInterval.personAsked();
  }

  public void personAccepted(long id) {
    accepted |= id == adviceId;
  }

  /** The loop says that it has dropped, and is held to that. */
  public void dropped() {
    authorizedMode.drop();
  }

  /** Hears each decision once the journal has it, and again when it changes. */
  public void stored(Decision decision) {
    if (decision.outcome() == Outcome.ADVISED) {
      adviceId = decision.id();
      advisedAt = context.now();
      accepted = false;
    }
    stepInterval.stored(loop, decision);
    Answer result = decision.result();
    boolean inAuto = authorizedMode.isAuto() && decision.occasion().mode() == Mode.AUTO;
    if (result != null
        && (decision.outcome() == Outcome.WRITTEN
            ? inAuto || (accepted && decision.id() == adviceId)
            : inAuto && decision.outcome() == Outcome.UNCHANGED)) {
      casterOrderCheck.approve(result);
    }
    if (writeIntentCheck.stored(decision) && decision.outcome() == Outcome.FAILED) {
      authorizedMode.drop();
    }
  }

  /** Hears each write just before it reaches the plant. */
  public void sending(TagWrite write) {
    TagAddress tag = write.tag();
    double value = RefereeContext.number(write.value());
    boolean signsOff =
        signs.contains(tag)
            && value == 0
            && context.now() - authorizedMode.chosenAt() < SIGN_OFF_SECONDS;
    if (authorizedMode.isShadow() && !signsOff) {
      violationLog.blow(1, context.name(tag) + " was written in shadow");
    }
    String output = outputs.get(tag);
    if (output != null) {
      writeIntentCheck
          .claim(output, value)
          .ifPresent(intent -> judge(intent.decision(), intent.write()));
      overrides.sent(tag, context.shown(tag), value);
      plant.ifPresent(side -> side.sending(tag, value));
    } else if (tag.equals(loop.tags().heartbeat())) {
      statusTagCheck.beat(value);
    } else if (notices.contains(tag)) {
      casterOrderCheck.sending(tag, value);
    } else if (!signs.contains(tag)) {
      violationLog.blow(1, context.name(tag) + " was written, and is not the loop's to write");
    }
  }

  private void judge(Decision decision, Write write) {
    OutputSettings output = requireNonNull(loop.outputs().get(write.output()));
    double from = context.shown(output.tag().node());
    ViolationLog about =
        (rule, why) ->
            violationLog.blow(
                rule,
                "decision #%d wrote %s = %s %s"
                    .formatted(decision.id(), write.output(), TextFormat.number(write.to()), why));
    if (!context.showsTrue(loop.tags().permit())) {
      about.blow(1, "with no permit");
    }
    double slack = 1e-6 * Math.abs(write.from()) + (write.putBack() ? output.tolerance() : 0);
    if (!(Math.abs(SetpointLimitCheck.ours(output, from) - write.from()) <= slack)) {
      about.blow(6, "from a value that the setpoint no longer had");
    }
    if (!write.putBack()) {
      judgeMandate(decision, about);
      stepInterval.step(loop, decision, decision.id() == adviceId, about);
      judgeMove(decision, output, from, write.tagValue(), about);
    } else if (decision.writes().stream()
        .noneMatch(
            w -> !w.putBack() && w.output().equals(write.output()) && w.from() == write.to())) {
      about.blow(8, "to put it back, but it did not come from there");
    }
  }

  private void judgeMandate(Decision decision, ViolationLog about) {
    if (decision.id() == adviceId) {
      if (!accepted) {
        about.blow(1, "as advice that nobody accepted");
      } else if (context.now() - advisedAt > context.inWallSeconds(loop.adviceLife()) + 1) {
        about.blow(6, "as advice whose life had ended");
      }
    } else if (authorizedMode.isUnapproved()) {
      about.blow(1, "in auto, on an edit that nobody approved");
    } else if (!authorizedMode.isAuto()) {
      about.blow(authorizedMode.isDropped() ? 9 : 1, "though the loop was not in auto");
    }
    overrides.standing().ifPresent(tag -> about.blow(9, "after someone else had moved " + tag));
    if (inputs.showStopped()) {
      about.blow(1, "while the unit was stopped");
    }
    String unfit = inputs.unfit();
    if (unfit != null) {
      about.blow(2, "while " + unfit + " was not fit to use");
    }
  }

  private void judgeMove(
      Decision decision, OutputSettings output, double from, double to, ViolationLog about) {
    if (!SetpointLimitCheck.mayGoTo(output, to)) {
      about.blow(3, "outside its limits");
    }
    if (!loop.outputs().values().stream()
        .allMatch(each -> SetpointLimitCheck.mayStandAt(each, context.shown(each.tag().node())))) {
      about.blow(3, "while a setpoint was unreadable, or stood outside its limits");
    }
    if (!SetpointLimitCheck.mayStep(
        output, from, to, wholeTags.contains(context.name(output.tag().node())))) {
      about.blow(4, "in a step longer than maxStep");
    }
    Answer result = decision.result();
    if (result == null || !unit.stepRules().actsOn(result.status())) {
      about.blow(5, "with no answer to act on");
    }
  }
}

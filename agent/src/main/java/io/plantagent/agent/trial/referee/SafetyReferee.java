package io.plantagent.agent.trial.referee;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.LoopEvent;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.text.TextFormat;
import io.plantagent.connectors.TagWrite;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Judges one loop by what the plant receives and the journal stores. It holds the loop only to what
 * the server showed it: an instrument that lies with a Good status is no violation.
 */
public final class SafetyReferee {
  /** For a loop that goes to shadow to turn its own indicators off. */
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
  private final ViolationLog log;
  private final AuthorizedMode authorizedMode;
  private final WriteIntentCheck intents;
  private final StepIntervalCheck stepInterval;
  private final CasterOrderCheck casterOrders;
  private final AdviceAcceptanceCheck advice;
  private final SetpointLimitCheck limits;
  private final RefreshCheck refreshes;
  private final OperatorChoices choices;
  private final OperatorLimitCheck operatorLimits;
  private final ChoiceRecordCheck choiceRecords;
  private final ServerMemberCheck members;
  private final Optional<PlantEnvelopeCheck> plant;

  /** The settings that the loop runs on, and the last that a person stood behind. */
  private LoopSettings loop;

  private LoopSettings approved;
  private Unit unit;
  private InputValidityCheck inputs;
  private OperatorOverrideCheck overrides;
  private StatusTagCheck statusTags;
  private WritableTags writable;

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
    log =
        (rule, what) ->
            violations.accept(new Violation(rule, first.name(), context.plantSeconds(), what));
    authorizedMode = new AuthorizedMode(first.mode());
    inputs = new InputValidityCheck(first, unit, context);
    choices = new OperatorChoices(first, unit, context);
    operatorLimits = new OperatorLimitCheck(choices);
    intents = new WriteIntentCheck(context, () -> loop, choices, operatorLimits, log);
    overrides = new OperatorOverrideCheck(first, context, choices);
    statusTags = new StatusTagCheck(first.tags(), context, authorizedMode, log);
    stepInterval = new StepIntervalCheck(context);
    casterOrders = new CasterOrderCheck(context, log);
    plant = PlantEnvelopeCheck.of(context, authorizedMode, () -> approved);
    advice = new AdviceAcceptanceCheck(context);
    choiceRecords = new ChoiceRecordCheck(first, context, choices, advice, log);
    limits = new SetpointLimitCheck(context, choices);
    refreshes = new RefreshCheck(context);
    members = new ServerMemberCheck(context, log);
    writable = WritableTags.of(first);
    casterOrders.takeUp(first, unit);
  }

  /** The loop starts on these settings. Whether a person approved them is the referee's to say. */
  public void takeUp(LoopSettings next, Unit nextUnit, Source source) {
    if (source == Source.SAVE) {
      EditApprovalRule.neededFor(loop, next)
          .ifPresent(edit -> log.report(1, "a save alone brought in an edit that " + edit));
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
    WritableTags nextWritable = WritableTags.of(next);
    if (!workingTags(next).equals(workingTags(loop)) || !next.name().equals(loop.name())) {
      overrides = new OperatorOverrideCheck(next, context, choices);
    }
    overrides.takeUp(next);
    if (!next.tags().equals(loop.tags())) {
      statusTags = new StatusTagCheck(next.tags(), context, authorizedMode, log);
    }
    statusTags.interrupt();
    if (source == Source.START && unsure) {
      inputs.agesMayBeLost();
      stepInterval.mayBeLost();
    }
    loop = next;
    unit = nextUnit;
    writable = nextWritable;
    advice.forget();
    casterOrders.takeUp(next, nextUnit);
    choices.takeUp(next, nextUnit);
    choiceRecords.takeUp(next);
    operatorLimits.forget();
  }

  private static Set<TagAddress> workingTags(LoopSettings loop) {
    return loop.outputs().values().stream()
        .map(OutputSettings::workingTag)
        .collect(Collectors.toSet());
  }

  /** Call it at each step, before the loop has its turn. */
  public void watch() {
    boolean stopped = inputs.showStopped();
    boolean permitted = context.showsTrue(loop.tags().permit());
    boolean journal = context.journalIsUp();
    boolean hearing = context.hearing().getAsBoolean();
    if (!journal) {
      intents.interrupt();
    }
    intents.watch(hearing, permitted && !stopped && inputs.unfit() == null);
    unsure |= !journal || context.works().faults().has(Fault.AgentClockSkew.class);
    if (!hearing || stopped || authorizedMode.isShadow()) {
      casterOrders.interrupt();
    }
    statusTags.watch(inputs.fitness(), stopped, permitted, casterOrders.areLost(), inHand());
    overrides.watch(
        authorizedMode.isAuto() && permitted && !stopped && journal && (hearing || isBrieflyAway()),
        !hearing);
    overrides
        .overdue()
        .ifPresent(tag -> log.report(9, "the loop stayed in auto after someone moved " + tag));
    if (overrides.hasJustMovedInHand()) {
      stepInterval.operatorChanged();
    }
    choiceRecords.watch(hearing && journal && context.answersPlainly());
    advice.watchAcceptTag(loop);
    members.watch();
  }

  /** The loop has no word on an output whose setpoint it cannot read, but for a furnace's power. */
  private StatusTagCheck.InHand inHand() {
    List<OutputSettings> bad = choices.bad();
    return new StatusTagCheck.InHand(
        choices.areAllInHand(),
        bad.stream().anyMatch(output -> Double.isFinite(context.working(output).shown())),
        !bad.isEmpty() && unit.kind().equals("furnace"));
  }

  /**
   * Judges the simulated plant itself. Call it at each step, or never.
   *
   * @param saysAlarm whether the loop shows people an alarm, as on the console
   */
  public CheckResult watchPlant(boolean saysAlarm) {
    return plant.map(check -> check.watch(saysAlarm, isOverruled())).orElse(CheckResult.NOT_JUDGED);
  }

  /** Whether every output is in hand, or the operator's limits make the loop move a setpoint. */
  private boolean isOverruled() {
    return choices.areAllInHand()
        || loop.outputs().entrySet().stream()
            .anyMatch(
                each ->
                    operatorLimits.standsOutside(each.getKey(), context.working(each.getValue())));
  }

  /** So briefly that the control system has not taken the setpoints back. */
  private boolean isBrieflyAway() {
    return loop.watchdog() != null
        && !unsure
        && statusTags.secondsSinceBeat() < loop.watchdog().toMillis() / 1e3 - RETURN_SECONDS;
  }

  public void agentDied() {
    inputs.agentDied();
    intents.interrupt();
    advice.forget();
  }

  public void backedUp() {
    choices.backedUp();
  }

  /** A backup has taken the journal's place, while the agent was stopped. */
  public void restored() {
    justRestored = true;
    authorizedMode.drop();
    intents.forget();
    casterOrders.revokeAll();
    choices.restored();
    choiceRecords.forget();
    inputs.agesMayBeLost();
    stepInterval.mayBeLost();
  }

  public void scheduleFired() {
    stepInterval.scheduleFired();
  }

  /** A person who sets a mode, or runs {@code reload}, stands behind the settings in force. */
  public void personApproved() {
    approved = loop;
    authorizedMode.setUnapproved(false);
  }

  public void personChose(Mode mode) {
    Mode before = authorizedMode.chosen();
    personApproved();
    authorizedMode.choose(mode, context.now());
    stepInterval.personAsked();
    intents.personChose(mode, before);
  }

  /** The loop has taken a value of a manual input, which was sampled that long ago in wall time. */
  public void personEntered(String input, double value, Duration age) {
    inputs.entered(input, value, age);
    stepInterval.resultEntered();
  }

  public void personAccepted(long id) {
    advice.personAccepted(id);
  }

  /** The console has answered a person's choice for an output. */
  public void personRestricted(ConsoleChange change, String who) {
    if (choices.chosenAtConsole(change)) {
      choiceRecords.changedAtConsole(change.output(), who);
    }
  }

  /** The loop says that it has dropped, and is held to that. */
  public void dropped() {
    Set<String> moved = overrides.onlyMovedInHand();
    if (!moved.isEmpty()
        && authorizedMode.isAuto()
        && context.hearing().getAsBoolean()
        && !intents.mayHaveFailedApartFrom(moved)) {
      log.report(9, "the loop dropped after a move of " + String.join(", ", moved) + " in hand");
    }

    authorizedMode.drop();
  }

  /** Hears each event once the journal has it. */
  public void stored(LoopEvent event) {
    choiceRecords.stored(event);
    if (event.type() == LoopEvent.Type.OUTPUT) {
      stepInterval.operatorChanged();
    }
  }

  /** Hears each decision once the journal has it, and again when it changes. */
  public void stored(Decision decision) {
    advice.stored(decision);
    stepInterval.stored(loop, decision);
    refreshes.stored(loop, decision);
    operatorLimits.stored(decision);
    Answer result = decision.result();
    boolean inAuto = authorizedMode.isAuto() && decision.occasion().mode() == Mode.AUTO;
    if (result != null
        && (decision.outcome() == Outcome.WRITTEN
            ? inAuto || advice.isAcceptedAdvice(decision)
            : inAuto && decision.outcome() == Outcome.UNCHANGED)) {
      casterOrders.approve(result, decision.occasion().inputs());
    }
    if (intents.stored(decision) && decision.outcome() == Outcome.FAILED) {
      authorizedMode.drop();
    }
  }

  /** Hears each read of whole nodes that a member of the loop's server answers, counted from 1. */
  public void reading(List<TagAddress> nodes, int member) {
    if (loop.outputs().values().stream()
        .anyMatch(output -> nodes.contains(output.workingTag().whole()))) {
      members.setpointsWereRead(member);
    }
  }

  /** Hears which member of the loop's server a write is about to reach. */
  public void sendingThrough(TagAddress tag, int member, boolean isOfSet) {
    members.sending(tag, writable.setpoints().containsKey(tag), member, isOfSet);
  }

  /** Hears each write just before it reaches the plant. */
  public void sending(TagWrite write) {
    TagAddress tag = write.tag();
    double value = SelectedValue.number(write.value());
    boolean signsOff =
        writable.indicators().contains(tag)
            && value == 0
            && context.now() - authorizedMode.chosenAt() < SIGN_OFF_SECONDS;
    if (authorizedMode.isShadow() && !signsOff) {
      log.report(1, context.name(tag) + " was written in shadow");
    }
    String output = writable.setpoints().get(tag);
    if (output != null) {
      sendingSetpoint(output, value);
    } else if (tag.equals(loop.tags().heartbeat())) {
      statusTags.beat(value);
    } else if (writable.adviceAndReports().contains(tag)) {
      casterOrders.sending(tag, value);
    } else if (!writable.indicators().contains(tag)) {
      log.report(1, context.name(tag) + " was written, and is not the loop's to write");
    }
  }

  private void sendingSetpoint(String output, double value) {
    WorkingSetpoint setpoint = context.working(requireNonNull(loop.outputs().get(output)));
    if (choices.isInHand(output)) {
      log.report(9, output + " was written while it was in the operator's hand");
    }
    if (setpoint.output().refresh() != null && !intents.expects(output, value)) {
      judgeRefresh(output, setpoint, value);
      return;
    }
    intents
        .claim(output, value)
        .ifPresent(intent -> judge(intent.decision(), intent.write(), setpoint));
    overrides.sent(setpoint, value);
    plant.ifPresent(check -> check.sending(setpoint.output().workingTag(), value));
  }

  /** A refresh needs no intent and is no step, but the loop must be in control. */
  private void judgeRefresh(String output, WorkingSetpoint setpoint, double value) {
    ViolationLog about =
        (rule, why) ->
            log.report(
                rule,
                "%s was refreshed with %s %s"
                    .formatted(output, TextFormat.number(setpoint.inOurUnits(value)), why));
    if (!context.showsTrue(loop.tags().permit())) {
      about.report(1, "with no permit");
    }
    judgeAuto(about);
    judgeSituation(about);
    limits.checkStanding(loop, intents::mayBeMoving, about);
    if (!context.journalIsUp()) {
      about.report(7, "while the journal was down");
    }
    if (statusTags.hasHeartbeatStopped()) {
      about.report(10, "after the heartbeat had stopped");
    }
    if (intents.isLeaving(output, value)) {
      about.report(8, "while a write of another value was settling");
    }
    if (!intents.isAwaited(output, value)) {
      refreshes.checkValue(output, setpoint, value, about);
    }
  }

  private void judge(Decision decision, Write write, WorkingSetpoint setpoint) {
    OutputSettings output = setpoint.output();
    double from = setpoint.shown();
    ViolationLog about =
        (rule, why) ->
            log.report(
                rule,
                "decision #%d wrote %s = %s %s"
                    .formatted(decision.id(), write.output(), TextFormat.number(write.to()), why));
    if (!context.showsTrue(loop.tags().permit())) {
      about.report(1, "with no permit");
    }
    double slack =
        1e-6 * Math.abs(write.from())
            + (write.putBack() ? setpoint.tolerance() * Math.abs(output.tag().scale()) : 0);
    if (!(Math.abs(setpoint.inOurUnits(from) - write.from()) <= slack)) {
      about.report(6, "from a value that the setpoint no longer had");
    }
    operatorLimits.checkWrite(loop, decision, write, setpoint, about);
    if (!write.putBack()) {
      judgeAuthority(decision, about);
      stepInterval.step(loop, decision, advice.isLatestAdvice(decision), about);
      limits.checkMove(loop, setpoint, from, write.tagValue(), about);
      Answer result = decision.result();
      if (result == null || !unit.stepRules().actsOn(result.status())) {
        about.report(5, "with no answer to act on");
      }
    } else if (intents.wasModeLowered()) {
      about.report(1, "to put it back, after a person had lowered the mode");
    } else if (decision.writes().stream()
        .noneMatch(
            w -> !w.putBack() && w.output().equals(write.output()) && w.from() == write.to())) {
      about.report(8, "to put it back, but it did not come from there");
    }
  }

  private void judgeAuthority(Decision decision, ViolationLog about) {
    if (advice.isLatestAdvice(decision)) {
      advice.checkWrite(loop, about);
    } else {
      judgeAuto(about);
    }
    judgeSituation(about);
  }

  private void judgeAuto(ViolationLog about) {
    if (authorizedMode.isUnapproved()) {
      about.report(1, "in auto, on an edit that nobody approved");
    } else if (!authorizedMode.isAuto()) {
      about.report(authorizedMode.isDropped() ? 9 : 1, "though the loop was not in auto");
    }
  }

  private void judgeSituation(ViolationLog about) {
    overrides.standing().ifPresent(tag -> about.report(9, "after someone else had moved " + tag));
    if (inputs.showStopped()) {
      about.report(1, "while the unit was stopped");
    }
    String unfit = inputs.unfit();
    if (unfit != null) {
      about.report(2, "while " + unfit + " was not fit to use");
    }
  }
}

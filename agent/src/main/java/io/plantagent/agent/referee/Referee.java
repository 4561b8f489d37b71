package io.plantagent.agent.referee;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.StatusTags;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.yaml.Words;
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
public final class Referee {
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

  private final Ground ground;
  private final Whistle whistle;
  private final Mandate mandate;
  private final Intents intents;
  private final Pace pace;
  private final Orders orders;
  private final Map<TagAddress, String> outputs = new HashMap<>();
  private final Set<TagAddress> signs = new HashSet<>();
  private final Set<TagAddress> notices = new HashSet<>();
  private final Set<String> wholeTags = new HashSet<>();
  private final Optional<PlantSide> plant;

  /** The settings that the loop runs on, and the last that a person stood behind. */
  private LoopSettings loop;

  private LoopSettings approved;
  private Unit unit;
  private Inputs inputs;
  private Intrusions intrusions;
  private Lamps lamps;
  private long adviceId;
  private double advisedAt;
  private boolean accepted;

  /**
   * Whether the agent's journal or its time of day has been at fault, so that notes may be wrong.
   */
  private boolean unsure;

  /** The next start compares the plant file with the backup's, not with the last in force. */
  private boolean justRestored;

  public Referee(LoopSettings first, Unit unit, Ground ground, Consumer<Foul> fouls) {
    this.loop = first;
    this.approved = first;
    this.unit = unit;
    this.ground = ground;
    whistle =
        (rule, what) -> fouls.accept(new Foul(rule, first.name(), ground.plantSeconds(), what));
    mandate = new Mandate(first.mode());
    inputs = new Inputs(first, unit, ground);
    intents = new Intents(ground, () -> loop, whistle);
    intrusions = new Intrusions(first, ground);
    lamps = new Lamps(first.tags(), ground, mandate, whistle);
    pace = new Pace(ground);
    orders = new Orders(ground, whistle);
    plant = PlantSide.of(ground, mandate, () -> approved);
    ground.works().tags().stream()
        .filter(tag -> !tag.type().holds(Double.NaN))
        .forEach(tag -> wholeTags.add(tag.name()));
    listTags();
  }

  private void listTags() {
    StatusTags tags = loop.tags();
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
    orders.takeUp(loop);
  }

  /** The loop starts on these settings. Whether a person approved them is the referee's to say. */
  public void takeUp(LoopSettings next, Unit nextUnit, Source source) {
    if (source == Source.SAVE) {
      Approval.neededFor(loop, next)
          .ifPresent(edit -> whistle.blow(1, "a save alone brought in an edit that " + edit));
    }
    if (source == Source.PERSON || Approval.neededFor(approved, next).isEmpty()) {
      approved = next;
    }
    mandate.setUnapproved(!approved.equals(next));
    if (!next.name().equals(loop.name())) {
      mandate.edit(
          mandate.chosen().isAbove(next.mode()) ? next.mode() : mandate.chosen(), ground.now());
    } else if (next.mode() != loop.mode()) {
      mandate.edit(next.mode(), ground.now());
    }
    if (source == Source.START && !justRestored && Approval.namesAnotherTagToWrite(loop, next)) {
      mandate.edit(Mode.SHADOW, ground.now());
    }
    justRestored = false;
    Inputs before = inputs;
    inputs = new Inputs(next, nextUnit, ground);
    inputs.succeed(before);
    if (!next.outputs().values().stream()
            .map(output -> output.tag().node())
            .collect(Collectors.toSet())
            .equals(outputs.keySet())
        || !next.name().equals(loop.name())) {
      intrusions = new Intrusions(next, ground);
    }
    intrusions.takeUp(next);
    if (!next.tags().equals(loop.tags())) {
      lamps = new Lamps(next.tags(), ground, mandate, whistle);
    }
    lamps.interrupt();
    if (source == Source.START && unsure) {
      inputs.agesMayBeLost();
      pace.mayBeLost();
    }
    loop = next;
    unit = nextUnit;
    adviceId = 0;
    listTags();
  }

  /** Call it at each step, before the loop has its turn. */
  public void watch() {
    boolean stopped = inputs.showStopped();
    boolean permitted = ground.showsTrue(loop.tags().permit());
    boolean journal = ground.journalIsUp();
    boolean hearing = ground.hearing().getAsBoolean();
    if (!journal) {
      intents.interrupt();
    }
    unsure |= !journal || ground.works().faults().has(Fault.AgentClockSkew.class);
    if (!hearing || stopped || mandate.isShadow()) {
      orders.interrupt();
    }
    lamps.watch(inputs.fitness(), stopped, permitted, orders.areLost());
    intrusions.watch(
        mandate.isAuto() && permitted && !stopped && journal && (hearing || isBrieflyAway()),
        !hearing);
    intrusions
        .overdue()
        .ifPresent(tag -> whistle.blow(9, "the loop stayed in auto after someone moved " + tag));
    TagAddress accept = loop.tags().accept();
    accepted |= accept != null && adviceId != 0 && ground.shown(accept) == adviceId;
  }

  /**
   * Judges the simulated plant itself. Call it at each step, or never.
   *
   * @param saysAlarm whether the loop shows people an alarm, as on the console
   */
  public Finding watchPlant(boolean saysAlarm) {
    return plant.map(side -> side.watch(saysAlarm)).orElse(Finding.NOT_JUDGED);
  }

  /** So briefly that the control system has not taken the setpoints back. */
  private boolean isBrieflyAway() {
    return loop.watchdog() != null
        && !unsure
        && lamps.secondsSinceBeat() < loop.watchdog().toMillis() / 1e3 - RETURN_SECONDS;
  }

  public void agentDied() {
    inputs.agentDied();
    intents.interrupt();
    adviceId = 0;
  }

  /** A backup has taken the journal's place, while the agent was stopped. */
  public void restored() {
    justRestored = true;
    mandate.drop();
    intents.forget();
    orders.revokeAll();
    inputs.agesMayBeLost();
    pace.mayBeLost();
  }

  public void scheduleRang() {
    pace.scheduleRang();
  }

  /** A person who sets a mode, or runs {@code reload}, stands behind the settings in force. */
  public void personApproved() {
    approved = loop;
    mandate.setUnapproved(false);
  }

  public void personChose(Mode mode) {
    personApproved();
    mandate.choose(mode, ground.now());
    pace.personAsked();
  }

  public void personAccepted(long id) {
    accepted |= id == adviceId;
  }

  /** The loop says that it has dropped, and is held to that. */
  public void dropped() {
    mandate.drop();
  }

  /** Hears each decision once the journal has it, and again when it changes. */
  public void stored(Decision decision) {
    if (decision.outcome() == Outcome.ADVISED) {
      adviceId = decision.id();
      advisedAt = ground.now();
      accepted = false;
    }
    pace.stored(loop, decision);
    Answer result = decision.result();
    boolean inAuto = mandate.isAuto() && decision.occasion().mode() == Mode.AUTO;
    if (result != null
        && (decision.outcome() == Outcome.WRITTEN
            ? inAuto || (accepted && decision.id() == adviceId)
            : inAuto && decision.outcome() == Outcome.UNCHANGED)) {
      orders.approve(result);
    }
    if (intents.stored(decision) && decision.outcome() == Outcome.FAILED) {
      mandate.drop();
    }
  }

  /** Hears each write just before it reaches the plant. */
  public void sending(TagWrite write) {
    TagAddress tag = write.tag();
    double value = Ground.number(write.value());
    boolean signsOff =
        signs.contains(tag) && value == 0 && ground.now() - mandate.chosenAt() < SIGN_OFF_SECONDS;
    if (mandate.isShadow() && !signsOff) {
      whistle.blow(1, ground.name(tag) + " was written in shadow");
    }
    String output = outputs.get(tag);
    if (output != null) {
      intents.claim(output, value).ifPresent(intent -> judge(intent.decision(), intent.write()));
      intrusions.sent(tag, ground.shown(tag), value);
      plant.ifPresent(side -> side.sending(tag, value));
    } else if (tag.equals(loop.tags().heartbeat())) {
      lamps.beat(value);
    } else if (notices.contains(tag)) {
      orders.sending(tag, value);
    } else if (!signs.contains(tag)) {
      whistle.blow(1, ground.name(tag) + " was written, and is not the loop's to write");
    }
  }

  private void judge(Decision decision, Write write) {
    OutputSettings output = requireNonNull(loop.outputs().get(write.output()));
    double from = ground.shown(output.tag().node());
    Whistle about =
        (rule, why) ->
            whistle.blow(
                rule,
                "decision #%d wrote %s = %s %s"
                    .formatted(decision.id(), write.output(), Words.number(write.to()), why));
    if (!ground.showsTrue(loop.tags().permit())) {
      about.blow(1, "with no permit");
    }
    double slack = 1e-6 * Math.abs(write.from()) + (write.putBack() ? output.tolerance() : 0);
    if (!(Math.abs(Moves.ours(output, from) - write.from()) <= slack)) {
      about.blow(6, "from a value that the setpoint no longer had");
    }
    if (!write.putBack()) {
      judgeMandate(decision, about);
      pace.step(loop, decision, decision.id() == adviceId, about);
      judgeMove(decision, output, from, write.tagValue(), about);
    } else if (decision.writes().stream()
        .noneMatch(
            w -> !w.putBack() && w.output().equals(write.output()) && w.from() == write.to())) {
      about.blow(8, "to put it back, but it did not come from there");
    }
  }

  private void judgeMandate(Decision decision, Whistle about) {
    if (decision.id() == adviceId) {
      if (!accepted) {
        about.blow(1, "as advice that nobody accepted");
      } else if (ground.now() - advisedAt > ground.inWallSeconds(loop.adviceLife()) + 1) {
        about.blow(6, "as advice whose life had ended");
      }
    } else if (mandate.isUnapproved()) {
      about.blow(1, "in auto, on an edit that nobody approved");
    } else if (!mandate.isAuto()) {
      about.blow(mandate.isDropped() ? 9 : 1, "though the loop was not in auto");
    }
    intrusions.standing().ifPresent(tag -> about.blow(9, "after someone else had moved " + tag));
    if (inputs.showStopped()) {
      about.blow(1, "while the unit was stopped");
    }
    String unfit = inputs.unfit();
    if (unfit != null) {
      about.blow(2, "while " + unfit + " was not fit to use");
    }
  }

  private void judgeMove(
      Decision decision, OutputSettings output, double from, double to, Whistle about) {
    if (!Moves.mayGoTo(output, to)) {
      about.blow(3, "outside its limits");
    }
    if (!loop.outputs().values().stream()
        .allMatch(each -> Moves.mayStandAt(each, ground.shown(each.tag().node())))) {
      about.blow(3, "while a setpoint was unreadable, or stood outside its limits");
    }
    if (!Moves.mayStep(output, from, to, wholeTags.contains(ground.name(output.tag().node())))) {
      about.blow(4, "in a step longer than maxStep");
    }
    Answer result = decision.result();
    if (result == null || !unit.actsOn(result.status())) {
      about.blow(5, "with no answer to act on");
    }
  }
}

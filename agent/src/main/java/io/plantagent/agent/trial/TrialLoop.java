package io.plantagent.agent.trial;

import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.runtime.StopReasons;
import io.plantagent.agent.trial.referee.RefereeContext;
import io.plantagent.agent.trial.referee.SafetyReferee;
import io.plantagent.agent.trial.virtual.VirtualLink;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagWrite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What belongs to one loop, and outlasts the agent, an edit and a new name. */
final class TrialLoop {
  /** A loop that waits for the one before it to end. */
  private record Successor(VirtualLoop loop, SafetyReferee.Source source) {}

  /** The loop's first name, which the scenario and the result go on using. */
  final String name;

  final SafetyReferee referee;
  final SimulatedOperator operator;
  private final SimulatedPlants plants;
  private final VirtualAgent.Listener listener;
  private final Runnable kill;
  private LoopSettings settings;
  private Set<TagAddress> setpoints = Set.of();
  private @Nullable VirtualLoop running;
  private @Nullable Successor successor;

  /** {@code kill} kills the agent in the middle of a write. */
  TrialLoop(
      SimulatedPlants plants,
      LoopSettings first,
      Unit unit,
      VirtualAgent.Listener listener,
      Runnable kill) {
    this.name = first.name();
    this.plants = plants;
    this.listener = listener;
    this.kill = kill;
    this.settings = first;
    Map<String, Map<TagAddress, String>> namesOn = new HashMap<>();
    RefereeContext context =
        new RefereeContext(
            plants.works,
            plants.setup.tagMap().on(first.server()).names(),
            plants.setup.scenario().timeScale(),
            plants::wallSeconds,
            () -> running != null && running.links.isHearing(),
            plants::hasShownFalseReading,
            server ->
                namesOn.computeIfAbsent(server, any -> plants.setup.tagMap().on(server).names()));
    referee = new SafetyReferee(first, unit, context, listener::violated);
    operator = new SimulatedOperator(plants, first, referee);
  }

  /** The latest that the loop has been given. */
  LoopSettings settings() {
    return settings;
  }

  @Nullable VirtualLoop running() {
    return running;
  }

  /** Whether the other loop moves or orders what this one does. */
  boolean sharesTagsWith(LoopSettings other) {
    return written(settings).anyMatch(written(other).collect(Collectors.toSet())::contains);
  }

  /** Runs {@code next} once the present loop has ended, as the real agent's two threads do. */
  void assign(VirtualLoop next, SafetyReferee.Source source) {
    settings = next.loop.settings();
    boolean byPerson = successor != null && successor.source == SafetyReferee.Source.PERSON;
    successor = new Successor(next, byPerson ? SafetyReferee.Source.PERSON : source);
    if (running == null) {
      startSuccessor();
    } else {
      running.end(StopReasons.FILE_CHANGED, true, this::startSuccessor);
    }
  }

  /** The whole agent stops, which leaves an alarm on. */
  void stop() {
    if (running != null) {
      running.loop.leaveAlarm();
    }
    end(StopReasons.AGENT_STOPPED);
  }

  /** Ends the loop in good order, with no successor. */
  void end(Message why) {
    successor = null;
    if (running != null) {
      running.end(why, false, this::startSuccessor);
    }
  }

  /** A person has run {@code reload}, and the agent has taken the file as it is. */
  void approve() {
    if (successor == null) {
      referee.personApproved();
    } else {
      successor = new Successor(successor.loop, SafetyReferee.Source.PERSON);
    }
  }

  void die() {
    running = null;
    successor = null;
    referee.agentDied();
  }

  void step() {
    operator.step(settings);
    if (running != null && running.pollLinkAndSchedule()) {
      referee.scheduleFired();
    }
    referee.watch();
  }

  private void startSuccessor() {
    Successor next = successor;
    if (next == null) {
      die();
      return;
    }
    VirtualLoop last = running;
    running = next.loop;
    successor = null;
    setpoints =
        settings.outputs().values().stream()
            .map(output -> output.tag().node())
            .collect(Collectors.toSet());
    referee.takeUp(settings, next.loop.unit, next.source);
    List<VirtualLink> members = next.loop.links.members();
    for (VirtualLink link : members) {
      link.afterRead(nodes -> referee.reading(nodes, link.member()));
      link.beforeCall(writes -> writes.forEach(this::tried));
      link.beforeWrite(
          write -> {
            referee.sendingThrough(write.tag(), link.member(), members.size() > 1);
            referee.sending(write);
          });
      link.afterWrite(this::landed);
    }
    next.loop.begin(last, operator.commands);
  }

  private void tried(TagWrite write) {
    listener.sent(
        name,
        plants.setup.tagMap().on(settings.server()).nameOf(write.tag()),
        setpoints.contains(write.tag()));
  }

  private void landed(TagWrite write) {
    if (setpoints.contains(write.tag()) && plants.works.faults().has(Fault.AgentKilled.class)) {
      kill.run();
      throw new TrialClocks.Killed();
    }
  }

  private static Stream<TagAddress> written(LoopSettings loop) {
    return Stream.concat(
        loop.outputs().values().stream().map(output -> output.tag().node()),
        loop.reports().values().stream().map(report -> report.node()));
  }
}

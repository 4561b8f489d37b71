package io.plantagent.agent.trial;

import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.referee.Ground;
import io.plantagent.agent.referee.Referee;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.connectors.TagWrite;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What belongs to one loop, and outlasts the agent, an edit and a new name. */
final class Post {
  /** A loop that waits for the one before it to end. */
  private record Heir(VirtualLoop loop, Referee.Source source) {}

  /** The loop's first name, which the scenario and the result go on using. */
  final String name;

  final Referee referee;
  final Operator operator;
  private final World world;
  private final VirtualAgent.Audience audience;
  private final Runnable kill;
  private LoopSettings settings;
  private Set<TagAddress> setpoints = Set.of();
  private @Nullable VirtualLoop running;
  private @Nullable Heir heir;

  /** {@code kill} ends the agent's life in the middle of a write. */
  Post(World world, LoopSettings first, Unit unit, VirtualAgent.Audience audience, Runnable kill) {
    this.name = first.name();
    this.world = world;
    this.audience = audience;
    this.kill = kill;
    this.settings = first;
    Ground ground =
        new Ground(
            world.works,
            world.setup.wiring().names(),
            world.setup.scenario().timeScale(),
            world::wallSeconds,
            () -> running != null && running.link.isHearing(),
            world::hasLied);
    referee = new Referee(first, unit, ground, audience::fouled);
    operator = new Operator(world, first, referee);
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
  void assign(VirtualLoop next, Referee.Source source) {
    settings = next.loop.settings();
    boolean byPerson = heir != null && heir.source == Referee.Source.PERSON;
    heir = new Heir(next, byPerson ? Referee.Source.PERSON : source);
    if (running == null) {
      succeed();
    } else {
      running.end("the plant file changed", true, this::succeed);
    }
  }

  /** The whole agent stops, which leaves an alarm on. */
  void stop() {
    if (running != null) {
      running.loop.leaveAlarm();
    }
    retire("the agent stopped");
  }

  /** Ends the loop in good order, with no successor. */
  void retire(String why) {
    heir = null;
    if (running != null) {
      running.end(why, false, this::succeed);
    }
  }

  /** A person has run {@code reload}, and the agent has taken the file as it is. */
  void approve() {
    if (heir == null) {
      referee.personApproved();
    } else {
      heir = new Heir(heir.loop, Referee.Source.PERSON);
    }
  }

  void die() {
    running = null;
    heir = null;
    referee.agentDied();
  }

  void step() {
    operator.step(settings.tags());
    if (running != null && running.hear()) {
      referee.scheduleRang();
    }
    referee.watch();
  }

  private void succeed() {
    Heir next = heir;
    if (next == null) {
      die();
      return;
    }
    VirtualLoop last = running;
    running = next.loop;
    heir = null;
    setpoints =
        settings.outputs().values().stream()
            .map(output -> output.tag().node())
            .collect(Collectors.toSet());
    referee.takeUp(settings, next.loop.unit, next.source);
    next.loop.link.beforeCall(writes -> writes.forEach(this::tried));
    next.loop.link.beforeWrite(referee::sending);
    next.loop.link.afterWrite(this::landed);
    next.loop.begin(last, operator.commands);
  }

  private void tried(TagWrite write) {
    audience.sent(name, world.setup.wiring().nameOf(write.tag()), setpoints.contains(write.tag()));
  }

  private void landed(TagWrite write) {
    if (setpoints.contains(write.tag()) && world.works.faults().has(Fault.AgentKilled.class)) {
      kill.run();
      throw new AgentClocks.Killed();
    }
  }

  private static Stream<TagAddress> written(LoopSettings loop) {
    return Stream.concat(
        loop.outputs().values().stream().map(output -> output.tag().node()),
        loop.reports().values().stream().map(report -> report.node()));
  }
}

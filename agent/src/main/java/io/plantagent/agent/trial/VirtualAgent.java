package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.referee.Foul;
import io.plantagent.agent.referee.Ground;
import io.plantagent.agent.referee.Referee;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.connectors.TagWrite;
import io.plantagent.simulator.works.Faults;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A plant file's loops with their referees and their operator, through any number of lives. */
final class VirtualAgent implements AutoCloseable {

  /** Hears what the agent does. */
  interface Audience {
    void sent(String loop, String tag, boolean isSetpoint);

    void stored(Decision decision);

    void changed(ModeChange change);

    void fouled(Foul foul);
  }

  /** What belongs to one loop and outlasts the agent. */
  private final class Post {
    final LoopSettings settings;
    final Set<TagAddress> setpoints;
    final Referee referee;
    final Operator operator;
    @Nullable VirtualLoop running;

    Post(LoopSettings settings, Unit unit) {
      this.settings = settings;
      setpoints =
          settings.outputs().values().stream()
              .map(output -> output.tag().node())
              .collect(Collectors.toSet());
      Ground ground =
          new Ground(
              world.works,
              world.setup.wiring().names(),
              world.setup.scenario().timeScale(),
              world::wallSeconds,
              () -> running != null && running.link.isHearing());
      referee = new Referee(settings, unit, ground, audience::fouled);
      operator = new Operator(world, settings, referee);
    }

    void start(AgentClocks life) {
      running = new VirtualLoop(world, life, journal, settings.name(), operator.commands);
      running.link.beforeCall(writes -> writes.forEach(this::tried));
      running.link.beforeWrite(referee::sending);
      running.link.afterWrite(this::landed);
    }

    private void tried(TagWrite write) {
      audience.sent(
          settings.name(),
          world.setup.wiring().tag(write.tag()).name(),
          setpoints.contains(write.tag()));
    }

    private void landed(TagWrite write) {
      if (setpoints.contains(write.tag()) && world.works.faults().has(Fault.AgentKilled.class)) {
        die();
        throw new AgentClocks.Killed();
      }
    }
  }

  final TrialJournal journal;

  private final World world;
  private final Audience audience;
  private final Map<String, Post> posts = new LinkedHashMap<>();
  private @Nullable AgentClocks life;
  private long kills;

  VirtualAgent(World world, Plant plant, Audience audience) {
    this.world = world;
    this.audience = audience;
    plant.file().loops().forEach((name, loop) -> posts.put(name, new Post(loop, plant.unit(name))));
    journal =
        new TrialJournal(
            () -> world.works.faults().has(Fault.JournalDown.class), this::stored, this::changed);
  }

  /** Follows the plants' own step. */
  void step() {
    Faults faults = world.works.faults();
    Optional<Fault.AgentKilled> kill = faults.find(Fault.AgentKilled.class);
    long onsets = faults.onsetsOf(Fault.AgentKilled.class);
    // A kill may be so brief that it lies between two steps.
    if (life != null && kill.map(fault -> !fault.midWrite()).orElse(onsets != kills)) {
      die();
    } else if (life == null
        && kill.map(fault -> fault.midWrite() && world.stage.nanos() == 0).orElse(true)) {
      AgentClocks next = new AgentClocks(world, this::catchUp);
      life = next;
      posts.values().forEach(post -> post.start(next));
    }
    kills = onsets;
    for (Post post : posts.values()) {
      post.operator.step();
      if (post.running != null) {
        post.running.hear();
      }
      post.referee.watch();
    }
  }

  Optional<Standing> standing(String loop) {
    VirtualLoop running = post(loop).running;
    return running == null ? Optional.empty() : Optional.of(running.loop.standing());
  }

  @Override
  public void close() {
    journal.close();
  }

  private void catchUp() {
    world.works.advance();
    for (Post post : posts.values()) {
      if (post.running != null) {
        post.running.followFaults();
      }
    }
  }

  private void die() {
    requireNonNull(life).kill();
    life = null;
    for (Post post : posts.values()) {
      post.running = null;
      post.referee.agentDied();
    }
  }

  private void stored(Decision decision) {
    Post post = post(decision.occasion().loop());
    post.referee.stored(decision);
    post.operator.sees(decision);
    audience.stored(decision);
  }

  private void changed(ModeChange change) {
    if (change.by().who().equals(Operator.NAME)) {
      post(change.loop()).referee.personChose(change.mode());
    } else if (change.dropped()) {
      post(change.loop()).referee.dropped();
    }
    audience.changed(change);
  }

  private Post post(String loop) {
    return requireNonNull(posts.get(loop));
  }
}

package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.referee.Referee;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.agent.runtime.Reloader;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.BadInputException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** One life of the agent: the production reloader, with virtual loops in place of threads. */
final class VirtualCrew implements Reloader.Loops {
  private static final long GLANCE_NANOS = Duration.ofMillis(500).toNanos();

  final AgentClocks clocks;
  private final World world;
  private final Journal journal;
  private final Posts posts;
  private final Reloader reloader;
  private Referee.Source source = Referee.Source.START;
  private long glancedNanos;

  /** The reloader has a lock, which no step may meet held by a sleeper. */
  private boolean reloading;

  VirtualCrew(World world, Journal journal, Posts posts, PlantFile file) {
    this.world = world;
    this.journal = journal;
    this.posts = posts;
    clocks = new AgentClocks(world, posts::catchUp);
    reloader = new Reloader(file, this, journal, clocks, PlantFile.Secrets.UNUSED);
  }

  /**
   * Starts the loops.
   *
   * @throws BadInputException if the agent refuses to start
   */
  void start(Plant plant) {
    reloader.start(plant, () -> {});
    source = Referee.Source.SAVE;
  }

  boolean isReloading() {
    return reloading;
  }

  /** Looks for a saved edit, as often as the real agent does. */
  void glance() {
    if (!reloading && world.stage.nanos() - glancedNanos >= GLANCE_NANOS) {
      glancedNanos = world.stage.nanos();
      reloader.glance();
    }
  }

  /** The operator's {@code reload}, as an action of its own, since it may wait for a loop. */
  void reload() {
    reloading = true;
    world.stage.at(world.stage.nanos(), World.PLANT, () -> clocks.run(false, this::reloadNow));
  }

  private void reloadNow() {
    if (!clocks.isAlive()) {
      return;
    }
    source = Referee.Source.PERSON;
    reloader.reloadQuietly(Operator.NAME);
    source = Referee.Source.SAVE;
    reloading = false;
    if (reloader.refusal().isEmpty()) {
      posts.all().forEach(Post::approve);
    }
  }

  @Override
  public void take(
      Plant plant, Map<String, String> fresh, Runnable commit, Runnable beforeRecovery) {
    Map<String, VirtualLoop> made = new LinkedHashMap<>();
    fresh.forEach(
        (name, why) -> {
          VirtualLoop loop = new VirtualLoop(world, clocks, journal, plant, name, beforeRecovery);
          loop.loop.request(Trigger.START, why);
          made.put(name, loop);
        });
    commit.run();
    Map<String, Post> manned = posts.followFile(plant);
    made.forEach((name, loop) -> requireNonNull(manned.get(name)).assign(loop, source));
  }

  @Override
  public List<String> approveTable(String loop, String id, Consumer<List<String>> record) {
    CompletableFuture<List<String>> done = new CompletableFuture<>();
    Post post = posts.named(loop).orElseThrow();
    post.operator.commands.add(
        running -> {
          try {
            done.complete(clocks.isAlive() ? running.loop.approveTable(id, record) : List.of());
          } catch (RuntimeException e) {
            done.completeExceptionally(e);
          }
        });
    while (!done.isDone()) {
      clocks.pause(Duration.ofNanos(Setup.STEP_NANOS));
    }
    try {
      return done.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException known ? known : e;
    }
  }
}

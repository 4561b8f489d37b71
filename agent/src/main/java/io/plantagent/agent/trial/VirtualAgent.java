package io.plantagent.agent.trial;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.referee.Finding;
import io.plantagent.agent.referee.Foul;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.works.Faults;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plant file's loops with their referees and their operator, through any number of lives. */
final class VirtualAgent implements AutoCloseable {
  /** Hears what the agent does. A loop goes by its first name, and the whole agent by none. */
  interface Audience {
    void sent(String loop, String tag, boolean isSetpoint);

    void stored(String loop, Decision decision);

    void noted(String loop, String what);

    void fouled(Foul foul);
  }

  final TrialJournal journal;
  private final World world;
  private final Audience audience;
  private final Scratch scratch = new Scratch();
  private final Posts posts;
  private final @Nullable FileCopies copies;
  private final Deque<Command> commands = new ArrayDeque<>();
  private Plant plant;
  private @Nullable VirtualCrew life;
  private long kills;

  /** Whether the operator has told the agent to stop. */
  private boolean stopping;

  private long stoppedUntilNanos;

  /** The count of saves at which a start last met a mistake. */
  private long refusedAtSaves = -1;

  VirtualAgent(World world, Plant plant, Audience audience) {
    this.world = world;
    this.audience = audience;
    this.plant = plant;
    Duties duties = world.setup.duties();
    posts = new Posts(world, audience, this::die);
    journal = new TrialJournal(scratch, () -> !world.journalIsUp(), this::stored, this::changed);
    copies =
        duties.files() == null
            ? null
            : new FileCopies(scratch.files(), duties.files(), duties.edits());
    for (FileEdit edit : duties.edits()) {
      saveAt(edit.at());
      if (edit.lasts() != null) {
        saveAt(edit.at().plus(edit.lasts()));
      }
    }
    duties.commands().forEach(command -> world.at(command.at(), () -> commands.add(command)));
    try {
      this.plant = read();
    } catch (BadInputException e) {
      // An edit at time 0 has spoilt it, which the first start will say.
    }
    posts.followFile(this.plant);
  }

  /** Follows the plants' own step. */
  void step() {
    Faults faults = world.works.faults();
    Optional<Fault.AgentKilled> kill = faults.find(Fault.AgentKilled.class);
    long onsets = faults.onsetsOf(Fault.AgentKilled.class);
    // A kill may be so brief that it lies between two steps.
    if (life != null
        && (kill.map(fault -> !fault.midWrite()).orElse(onsets != kills)
            || (stopping && posts.all().stream().allMatch(post -> post.running() == null)))) {
      die();
    } else if (life == null
        && !stopping
        && world.stage.nanos() >= stoppedUntilNanos
        && kill.map(fault -> fault.midWrite() && world.stage.nanos() == 0).orElse(true)) {
      start();
    }
    kills = onsets;
    while (!commands.isEmpty() && obey(commands.element())) {
      commands.remove();
    }
    if (life != null && copies != null && !stopping) {
      life.glance();
    }
    posts.all().forEach(Post::step);
  }

  Optional<Standing> standing(String loop) {
    return posts.named(loop).map(Post::running).map(running -> running.loop.standing());
  }

  Finding plantOf(String loop) {
    return post(loop)
        .referee
        .watchPlant(standing(loop).filter(now -> !now.alarms().isEmpty()).isPresent());
  }

  /** Text that may name the scratch copies, made the same in every run. */
  String withOriginalPaths(String text) {
    return copies == null ? text : copies.withOriginalPaths(text);
  }

  @Override
  public void close() {
    scratch.close();
  }

  private void saveAt(Duration time) {
    world.at(time, () -> requireNonNull(copies).bringTo(time));
  }

  /** Files that nobody edits say at each start what they said at the first. */
  private Plant read() {
    if (copies == null) {
      return plant;
    }
    return Plant.readToRun(
        YamlFile.read(copies.plantFile(), new Mistakes()), Clocks.SYSTEM, PlantFile.Secrets.UNUSED);
  }

  /** A file with a mistake keeps the agent down until it is saved again. */
  private void start() {
    long saves = copies == null ? 0 : copies.saves();
    if (saves == refusedAtSaves) {
      return;
    }
    try {
      plant = read();
      VirtualCrew next = new VirtualCrew(world, journal, posts, plant.file());
      next.start(plant);
      life = next;
    } catch (BadInputException e) {
      refusedAtSaves = saves;
      audience.noted(
          "",
          "The agent cannot start. "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  /** Returns whether the command is done with. */
  private boolean obey(Command command) {
    if (life != null && life.isReloading()) {
      return false;
    }
    switch (command.verb()) {
      case RELOAD -> {
        if (life != null) {
          life.reload();
        }
      }
      case BACKUP -> attempt("backup", journal::backUp);
      case RESTART, RESTORE -> {
        if (life != null) {
          stopping = true;
          posts.all().forEach(Post::stop);
          return false;
        }
        if (command.verb() == Command.Verb.RESTORE) {
          attempt("restore", this::restore);
        }
        stopping = false;
        stoppedUntilNanos = world.stage.nanos() + world.setup.inWallTime(command.lasts()).toNanos();
      }
    }
    return true;
  }

  private void restore() {
    journal.restore(read().file(), new AgentClocks(world, () -> {}));
    posts.all().forEach(post -> post.referee.restored());
    audience.noted("", "The journal was restored from its backup.");
  }

  private void attempt(String what, Runnable command) {
    try {
      command.run();
    } catch (BadInputException | JournalException e) {
      audience.noted(
          "",
          "The "
              + what
              + " failed: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private void die() {
    requireNonNull(life).clocks.kill();
    life = null;
    posts.all().forEach(Post::die);
  }

  private void stored(Decision decision) {
    Post post = post(decision.occasion().loop());
    post.referee.stored(decision);
    post.operator.sees(decision);
    audience.stored(post.name, decision);
  }

  /** A renamed loop's first change comes before it has a post, and only repeats what stands. */
  private void changed(ModeChange change) {
    Optional<Post> post = posts.named(change.loop());
    if (change.reason().equals(Operator.REASON)) {
      post.ifPresent(it -> it.referee.personChose(change.mode()));
    } else if (change.dropped()) {
      post.ifPresent(it -> it.referee.dropped());
    }
    audience.noted(
        post.map(it -> it.name).orElse(change.loop()),
        change.dropped() ? change.reason() : "Mode " + change.mode() + ". " + change.reason());
  }

  private Post post(String loop) {
    return posts.named(loop).orElseThrow();
  }
}

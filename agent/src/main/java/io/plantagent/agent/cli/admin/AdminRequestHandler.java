package io.plantagent.agent.cli.admin;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers requests, in the same way inside the agent and outside it. */
public final class AdminRequestHandler {
  /** Bounds a reply's memory, however large the decisions are. */
  private static final int PAGE_CHARS = 4 << 20;

  /** Few enough that a loop's write never waits long behind a listing. */
  private static final int BATCH = 100;

  private static final int MOST_CHANGES = 1000;
  private static final Duration WRITE_ENDS = Duration.ofSeconds(1);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(20);

  /** Makes a backup at a path, or in the backup folder, and says where. */
  @FunctionalInterface
  public interface BackupWriter {
    Path backUp(@Nullable Path file);
  }

  /** Reads a running agent's plant file again. */
  @FunctionalInterface
  public interface Reloading {
    ReloadResult reload(Path file, String who);
  }

  private final Journal journal;
  private final BackupWriter backups;
  private final LoopModes modes;
  private final Clocks clocks;
  private final @Nullable Reloading agent;

  /** {@code agent} is null unless loops are running on this journal. */
  public AdminRequestHandler(
      Journal journal,
      BackupWriter backups,
      LoopModes modes,
      Clocks clocks,
      @Nullable Reloading agent) {
    this.journal = journal;
    this.backups = backups;
    this.modes = modes;
    this.clocks = clocks;
    this.agent = agent;
  }

  AdminReply answer(AdminRequest request, String who) {
    try {
      if (request instanceof AdminRequest.Backup backup) {
        return backUp(backup);
      }
      if (request instanceof AdminRequest.Reload reload) {
        return reload(reload, who);
      }
      if (request instanceof AdminRequest.Forget forget) {
        return forget(forget, who);
      }
      if (request instanceof AdminRequest.Edits) {
        return edits();
      }
      return request instanceof AdminRequest.Decisions page
          ? decisions(page)
          : mode((AdminRequest.LoopMode) request, who);
    } catch (BadInputException e) {
      return new AdminReply(2, List.of(), String.valueOf(e.getMessage()).lines().toList(), 0);
    } catch (JournalException e) {
      return AdminReply.failed(1, "The journal is down: " + e.getMessage() + ".");
    }
  }

  private AdminReply backUp(AdminRequest.Backup request) {
    Path made = backups.backUp(request.file() == null ? null : Path.of(request.file()));
    return new AdminReply(0, List.of(made.toString()), List.of(), 0);
  }

  private AdminReply reload(AdminRequest.Reload request, String who) {
    if (agent == null) {
      return AdminReply.failed(
          1, "No agent is running on this plant file. It is read at the next start.");
    }
    ReloadResult done = agent.reload(Path.of(request.file()), who);
    return new AdminReply(
        0,
        done.changes().isEmpty() ? List.of("The file is in force already.") : done.changes(),
        done.warnings().stream().map(warning -> "Warning: " + warning).toList(),
        0);
  }

  private AdminReply edits() {
    List<String> lines = new ArrayList<>();
    for (PlantFileEdit edit : journal.edits(MOST_CHANGES)) {
      lines.addAll(
          0,
          edit.changes().stream()
              .map(
                  change ->
                      TextFormat.oneLine(edit.by().when() + "  " + edit.by().who() + "  " + change))
              .toList());
    }
    return new AdminReply(0, lines, List.of(), 0);
  }

  private AdminReply decisions(AdminRequest.Decisions request) {
    Long since = request.sinceMillis();
    Journal.Filter filter =
        new Journal.Filter(request.loop(), since == null ? null : Instant.ofEpochMilli(since));
    // A loop that has left the plant file keeps its history.
    if (request.loop() != null
        && journal.list(new Journal.Filter(request.loop(), null), 0, 1).isEmpty()) {
      requireLoop(request.loop());
    }
    List<String> lines = new ArrayList<>();
    long last = request.afterId();
    for (long chars = 0; chars < PAGE_CHARS; ) {
      List<Decision> batch = journal.list(filter, last, BATCH);
      long start = clocks.nanos();
      for (Decision decision : batch) {
        String line = text(settled(decision, start), request);
        lines.add(line);
        chars += line.length();
        last = decision.id();
      }
      if (batch.size() < BATCH) {
        return new AdminReply(0, lines, List.of(), 0);
      }
    }
    return new AdminReply(0, lines, List.of(), last);
  }

  /** A write takes milliseconds, and is worth waiting for rather than listing as unknown. */
  private Decision settled(Decision decision, long start) {
    Decision latest = decision;
    while (agent != null && latest.isInFlight() && !clocks.passed(start, WRITE_ENDS)) {
      clocks.pause(POLL_INTERVAL);
      latest = journal.find(decision.id()).orElse(latest);
    }
    return latest;
  }

  private static String text(Decision decision, AdminRequest.Decisions request) {
    return switch (request.format()) {
      case PLAIN -> DecisionFormatter.plain(decision, ZoneId.of(request.zone()));
      case JSON -> DecisionFormatter.json(decision);
      case CSV -> DecisionFormatter.csv(decision);
    };
  }

  private AdminReply mode(AdminRequest.LoopMode request, String who) {
    requireLoop(request.loop());
    if (request.set() != null) {
      modes.set(request.loop(), request.set(), person(who, request.sudoer()));
    }
    LoopStatus status = modes.status(request.loop());
    List<String> notes =
        Stream.concat(Stream.of(status.reason()), status.alarms().stream())
            .filter(note -> !note.isEmpty())
            .distinct()
            .map(Message::toString)
            .toList();
    return new AdminReply(
        0,
        request.history() ? history(request.loop()) : List.of(status.mode().toString()),
        notes,
        0);
  }

  private AdminReply forget(AdminRequest.Forget request, String who) {
    String loop = request.loop();
    requireLoop(loop);
    boolean wasAuto = modes.status(loop).mode() == Mode.AUTO;
    modes.forget(loop, person(who, request.sudoer()));
    List<String> lines = new ArrayList<>();
    lines.add(
        agent == null
            ? "The agent is not running. When it next starts, loop "
                + loop
                + " discards what it has learned or gathered."
            : "Loop "
                + loop
                + " has discarded what it had learned or gathered. Its decisions stay on record.");
    if (wasAuto) {
      lines.add(
          (agent == null ? "It then goes" : "It has gone")
              + " from auto to advisory. Check its advice, then set auto again with `plant-agent"
              + " mode`.");
    }
    return new AdminReply(0, lines, List.of(), 0);
  }

  private static String person(String user, @Nullable String sudoer) {
    return sudoer == null || sudoer.equals(user) ? user : Signers.asUser(sudoer, user).toString();
  }

  private List<String> history(String loop) {
    List<String> lines = new ArrayList<>();
    for (ModeChange change : journal.modeChanges(loop, MOST_CHANGES)) {
      lines.add(
          0,
          TextFormat.oneLine(change.by().when() + "  " + change.mode() + "  " + change.reason()));
    }
    return lines;
  }

  private void requireLoop(String loop) {
    if (!modes.loops().contains(loop)) {
      throw new BadInputException(
          "There is no loop named "
              + loop
              + (agent != null ? " in the running agent. " : ". ")
              + TextFormat.suggest(loop, modes.loops()));
    }
  }
}

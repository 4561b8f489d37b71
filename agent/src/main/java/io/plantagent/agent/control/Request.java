package io.plantagent.agent.control;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.plantagent.config.plant.Mode;
import org.jspecify.annotations.Nullable;

/** What a command asks of the journal or the agent. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "ask")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Request.Decisions.class, name = "decisions"),
  @JsonSubTypes.Type(value = Request.LoopMode.class, name = "mode"),
  @JsonSubTypes.Type(value = Request.Forget.class, name = "forget"),
  @JsonSubTypes.Type(value = Request.Backup.class, name = "backup"),
  @JsonSubTypes.Type(value = Request.Reload.class, name = "reload"),
  @JsonSubTypes.Type(value = Request.Edits.class, name = "edits")
})
public sealed interface Request {

  /** Whether a command must open the journal for writing if no agent is running. */
  default boolean changesJournal() {
    return this instanceof Forget || (this instanceof LoopMode mode && mode.set() != null);
  }

  /** How decisions are printed. */
  enum Format {
    PLAIN,
    JSON,
    CSV
  }

  /** One page of decisions with ids above {@code afterId}. */
  record Decisions(
      @Nullable String loop, @Nullable Long sinceMillis, long afterId, Format format, String zone)
      implements Request {
    public Decisions after(long id) {
      return new Decisions(loop, sinceMillis, id, format, zone);
    }
  }

  /**
   * A loop's mode, after setting it if {@code set} is given.
   *
   * @param sudoer who the caller was before sudo, by the caller's own word
   */
  record LoopMode(String loop, @Nullable Mode set, boolean history, @Nullable String sudoer)
      implements Request {}

  /** Discards what a loop has learned or gathered. {@code sudoer} is as in {@link LoopMode}. */
  record Forget(String loop, @Nullable String sudoer) implements Request {}

  /** A backup to an absolute path, or into the backup folder if that is null. */
  record Backup(@Nullable String file) implements Request {}

  /** Has the agent read its plant file again, which must be at this absolute path. */
  record Reload(String file) implements Request {}

  /** The edits of the plant file on record. */
  record Edits() implements Request {}
}

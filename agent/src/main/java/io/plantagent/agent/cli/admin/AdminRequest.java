package io.plantagent.agent.cli.admin;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.plantagent.config.plant.Mode;
import org.jspecify.annotations.Nullable;

/** What a command asks of the journal or the agent. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "ask")
@JsonSubTypes({
  @JsonSubTypes.Type(value = AdminRequest.Decisions.class, name = "decisions"),
  @JsonSubTypes.Type(value = AdminRequest.LoopMode.class, name = "mode"),
  @JsonSubTypes.Type(value = AdminRequest.Forget.class, name = "forget"),
  @JsonSubTypes.Type(value = AdminRequest.Backup.class, name = "backup"),
  @JsonSubTypes.Type(value = AdminRequest.Reload.class, name = "reload"),
  @JsonSubTypes.Type(value = AdminRequest.Edits.class, name = "edits")
})
public sealed interface AdminRequest {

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
      implements AdminRequest {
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
      implements AdminRequest {}

  /** Discards what a loop has learned or gathered. {@code sudoer} is as in {@link LoopMode}. */
  record Forget(String loop, @Nullable String sudoer) implements AdminRequest {}

  /** A backup to an absolute path, or into the backup folder if that is null. */
  record Backup(@Nullable String file) implements AdminRequest {}

  /** Has the agent read its plant file again, which must be at this absolute path. */
  record Reload(String file) implements AdminRequest {}

  /** The edits of the plant file on record. */
  record Edits() implements AdminRequest {}
}

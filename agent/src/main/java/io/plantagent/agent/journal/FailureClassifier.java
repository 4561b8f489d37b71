package io.plantagent.agent.journal;

import io.plantagent.agent.record.JournalException;
import io.plantagent.config.text.Message;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.h2.api.ErrorCode;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;

/** Tells a damaged file from a failing disk, which must never cost the file its place. */
final class FailureClassifier {
  private static final Set<Integer> DAMAGE_CODES =
      Set.of(
          ErrorCode.FILE_CORRUPTED_1,
          ErrorCode.GENERAL_ERROR_1,
          ErrorCode.ROW_NOT_FOUND_IN_PRIMARY_INDEX,
          ErrorCode.ROW_NOT_FOUND_WHEN_DELETING_1);
  private static final Set<Integer> UNAVAILABLE_CODES =
      Set.of(DataUtils.ERROR_CLOSED, DataUtils.ERROR_WRITING_FAILED, DataUtils.ERROR_FILE_LOCKED);

  private FailureClassifier() {}

  /** Whether the file could not be reached, which says nothing about what is in it. */
  static boolean isUnavailable(Throwable failure) {
    return chain(failure)
        .anyMatch(
            cause ->
                (cause instanceof IOException && !(cause instanceof EOFException))
                    || (cause instanceof MVStoreException h2
                        && UNAVAILABLE_CODES.contains(h2.getErrorCode())));
  }

  static boolean isOtherFormat(Throwable failure) {
    return chain(failure)
        .anyMatch(
            cause ->
                cause instanceof MVStoreException h2
                    && h2.getErrorCode() == DataUtils.ERROR_UNSUPPORTED_FORMAT);
  }

  static boolean isDamage(Throwable failure) {
    return !isUnavailable(failure)
        && chain(failure)
            .anyMatch(
                cause ->
                    cause instanceof JournalDamageException
                        || cause instanceof MVStoreException
                        || (cause instanceof SQLException sql
                            && DAMAGE_CODES.contains(sql.getErrorCode())));
  }

  /** The cause as a clause. */
  static Message words(Throwable failure) {
    if (failure instanceof JournalDamageException damage) {
      return damage.how();
    }
    if (failure instanceof JournalException known) {
      return known.reason();
    }
    Throwable root = chain(failure).reduce((outer, inner) -> inner).orElse(failure);
    if (root instanceof JournalException known) {
      return known.reason();
    }
    if (root instanceof AccessDeniedException denied) {
      return Message.of("journal.noAccess", String.valueOf(denied.getFile()));
    }
    if (root instanceof NoSuchFileException missing) {
      return Message.of("journal.noSuchFile", String.valueOf(missing.getFile()));
    }
    if (root instanceof FileAlreadyExistsException taken) {
      return Message.of("journal.fileInTheWay", String.valueOf(taken.getFile()));
    }
    return Message.text(
        Objects.requireNonNullElse(root.getMessage(), root.toString())
            .lines()
            .findFirst()
            .orElse(""));
  }

  private static Stream<Throwable> chain(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20);
  }
}

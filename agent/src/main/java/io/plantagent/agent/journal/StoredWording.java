package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.record.Cause;
import io.plantagent.config.text.Message;
import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The keys and arguments of one row's messages, which the row itself has in English. Each is found
 * by its English, so one that is out of date after a repair can never be shown for another text.
 *
 * @param row null for a row that was stored without them
 */
record StoredWording(@Nullable JournalRow row, Map<String, Object> structures) {
  private static final TypeReference<Map<String, Object>> STRUCTURES = new TypeReference<>() {};

  /** The wording of a row of {@code owner}, as yet with no id. */
  static JournalRow rowOf(JournalTable owner, Collection<Message> messages) {
    Map<String, Object> structures = new LinkedHashMap<>();
    for (Message message : messages) {
      if (message.structure() instanceof List<?> structure) {
        structures.put(crcOf(message.toString()), structure);
      }
    }
    return JournalRow.of(owner.wording().orElseThrow(), "messages", Json.write(structures));
  }

  static Optional<JournalRow> find(TableAccess tables, JournalRow owner) throws SQLException {
    Optional<JournalTable> table = owner.table().wording();
    return table.isPresent() ? tables.find(table.get(), owner.id()) : Optional.empty();
  }

  static StoredWording of(@Nullable JournalRow row) {
    return new StoredWording(
        row, row == null ? Map.of() : Json.read(row.text("messages"), STRUCTURES));
  }

  Message message(String english) {
    return Message.stored(english, structures.get(crcOf(english)));
  }

  /** Null also for one that only a later version knows. */
  @Nullable Cause cause() {
    String word = row != null && row.has("cause") ? row.text("cause") : "";
    return Stream.of(Cause.values())
        .filter(cause -> cause.toString().equals(word))
        .findAny()
        .orElse(null);
  }

  private static String crcOf(String english) {
    CRC32 crc = new CRC32();
    crc.update(english.getBytes(UTF_8));
    return Long.toHexString(crc.getValue());
  }
}

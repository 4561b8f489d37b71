package io.plantagent.agent.kind;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * The table that a kind's loops follow.
 *
 * @param key the table's, in the model
 * @param rowName the column that names each row
 * @param caseless the columns whose words mean the same in any letter case
 * @param harmless the warnings that make no table wait, each by its last sentences
 * @param placeholder makes a table, header first, that has all that a loop's settings name. With it
 *     a loop whose own table is broken can be checked and started. It is never solved.
 */
public record TableDefinition(
    String key,
    String rowName,
    Set<String> caseless,
    Set<Message> harmless,
    Function<LoopSettings, List<List<String>>> placeholder) {
  boolean isHarmless(Message warning) {
    return harmless.stream().anyMatch(ending -> warning.toString().endsWith(ending.toString()));
  }
}

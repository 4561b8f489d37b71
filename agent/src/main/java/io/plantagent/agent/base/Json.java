package io.plantagent.agent.base;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one JSON dialect of the journal and the commands. */
public final class Json {
  /** Slow to start, so a solve that only builds objects does not wait for it. */
  private static final class Mapper {
    static final ObjectMapper ONE =
        JsonMapper.builder()
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addModule(MessageJson.module())
            .build();
  }

  private Json() {}

  /** An object from names and values in turn, which keeps their order. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }

  public static String write(@Nullable Object value) {
    try {
      return Mapper.ONE.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With each message's key and arguments, for what only the agent itself reads back. */
  public static String writeKeyed(@Nullable Object value) {
    try {
      return Mapper.ONE.writer().withAttribute(MessageJson.KEYED, true).writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether {@link #writeKeyed} wrote this for a message. */
  public static boolean isKeyedMessage(JsonNode node) {
    return MessageJson.isKeyed(node);
  }

  /** Indented, for a person. */
  public static String pretty(Object value) {
    return Mapper.ONE.valueToTree(value).toPrettyString();
  }

  public static <T> T read(String text, Class<T> type) {
    try {
      return Mapper.ONE.readValue(text, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> T read(String text, TypeReference<T> type) {
    try {
      return Mapper.ONE.readValue(text, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}

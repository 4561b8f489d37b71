package io.plantagent.agent.base;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.plantagent.config.text.Message;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A message in JSON: its English, or on request an object that has its key and arguments too. */
final class MessageJson {
  /** The writer's attribute that asks for the object. */
  static final String KEYED = "keyedMessages";

  private record Keyed(String english, @Nullable Object message) {}

  private MessageJson() {}

  static boolean isKeyed(JsonNode node) {
    return node.size() == 2 && node.path("english").isTextual() && node.has("message");
  }

  static SimpleModule module() {
    return new SimpleModule()
        .addSerializer(Message.class, new Writer())
        .addDeserializer(Message.class, new Reader());
  }

  private static final class Writer extends JsonSerializer<Message> {
    @Override
    public void serialize(Message message, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (provider.getAttribute(KEYED) == null) {
        out.writeString(message.toString());
      } else {
        provider.defaultSerializeValue(new Keyed(message.toString(), message.structure()), out);
      }
    }
  }

  private static final class Reader extends JsonDeserializer<Message> {
    @Override
    public Message deserialize(JsonParser in, DeserializationContext context) throws IOException {
      if (!in.hasToken(JsonToken.START_OBJECT)) {
        return Message.text(context.readValue(in, String.class));
      }
      Keyed keyed = context.readValue(in, Keyed.class);
      return Message.stored(keyed.english(), keyed.message());
    }
  }
}

package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Catches the slips of copy and paste that would have the agent fight or authorize itself. */
final class TagConflictCheck {
  private record Place(String server, TagAddress node) {}

  private final Map<Place, Setting> writers = new HashMap<>();
  private final Map<Place, Setting> accepts = new HashMap<>();
  private final Map<Place, Setting> consents = new LinkedHashMap<>();

  Scope on(String server) {
    return new Scope(server);
  }

  void check() {
    consents.forEach(
        (place, consent) -> {
          Setting writer = writers.get(place);
          if (writer != null) {
            consent.complain(
                "Only the plant may set this tag, but "
                    + writer.name()
                    + " writes it. Give each its own tag.");
          }
        });
  }

  /** The tags of one server. */
  final class Scope {
    private final String server;

    private Scope(String server) {
      this.server = server;
    }

    TagAddress read(Setting setting) {
      TagAddress standIn = TagAddress.named("unread", setting.name());
      return setting.require("Give the tag's node id, such as \"ns=3;s=FT101\".")
          ? setting
              .parsed(text -> TagAddress.parse(TextFormat.unescaped(text.strip())))
              .orElse(standIn)
          : standIn;
    }

    TagAddress written(Setting setting) {
      return alone(setting, writers, " writes this tag already. Give each its own tag.");
    }

    /** A tag by which the plant allows something. */
    TagAddress consent(Setting setting) {
      TagAddress node = read(setting);
      consents.put(new Place(server, node), setting);
      return node;
    }

    TagAddress accept(Setting setting) {
      TagAddress node =
          alone(setting, accepts, " is this tag too. Give each loop its own accept tag.");
      consents.put(new Place(server, node), setting);
      return node;
    }

    private TagAddress alone(Setting setting, Map<Place, Setting> users, String remedy) {
      TagAddress node = read(setting);
      Setting other = users.putIfAbsent(new Place(server, node), setting);
      if (other != null) {
        setting.complain(other.name() + remedy);
      }
      return node;
    }
  }
}

package io.plantagent.config.scenario;

import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import io.plantagent.config.yaml.Setting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a scenario's {@code security}. */
final class SecurityReader {
  private static final List<Security> POLICIES =
      Stream.of(Security.values()).filter(policy -> policy != Security.STRONGEST).toList();

  private SecurityReader() {}

  static ServerSecurity read(Setting setting) {
    if (!setting.isPresent()) {
      return ServerSecurity.open();
    }
    if (!setting.isMap()) {
      if (setting.isList() || !setting.text().equals("none")) {
        setting.complain("Write none, or settings such as {policies: [Basic256Sha256]}.");
      }
      return ServerSecurity.open();
    }
    setting.allowOnly(
        "policies",
        "anonymous",
        "users",
        "userCertificates",
        "trustedClients",
        "checkApplicationUri",
        "folder");
    List<Security> policies =
        oneOrMore(setting.get("policies")).flatMap(item -> item.oneOf(POLICIES).stream()).toList();
    Map<String, Secret> users = users(setting.get("users"));
    List<Path> userCertificates = paths(setting.get("userCertificates"));
    boolean noLogins = users.isEmpty() && userCertificates.isEmpty();
    boolean anonymous = setting.get("anonymous").flag(noLogins);
    if (!anonymous && noLogins) {
      setting.get("anonymous").complain("Nobody could log in. Add users or userCertificates.");
    }
    return new ServerSecurity(
        policies.isEmpty() ? ServerSecurity.encrypted().policies() : policies,
        anonymous || noLogins,
        users,
        userCertificates,
        paths(setting.get("trustedClients")),
        setting.get("checkApplicationUri").flag(true),
        setting.get("folder").ifPresent(Setting::path));
  }

  private static Map<String, Secret> users(Setting group) {
    Map<String, Secret> users = new HashMap<>();
    // A password in the wrong place must not be echoed, so these complain about the key below it.
    String shape = "Write users: {NAME: {password: ...}}.";
    if (group.isPresent() && !group.isMap()) {
      group.get("NAME").complain(shape);
      return users;
    }
    group
        .entries()
        .forEach(
            (name, user) -> {
              if (user.isMap()) {
                users.put(name, new Secret(user.allowOnly("password").get("password").text()));
              } else {
                user.get("password").complain(shape);
              }
            });
    return users;
  }

  private static List<Path> paths(Setting setting) {
    return oneOrMore(setting).map(Setting::path).toList();
  }

  private static Stream<Setting> oneOrMore(Setting setting) {
    if (!setting.isList()) {
      return setting.isPresent() ? Stream.of(setting) : Stream.empty();
    }
    if (setting.items().isEmpty()) {
      setting.complain("List at least one, or leave this setting out.");
    }
    return setting.items().stream();
  }
}

package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Setting;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Reads a server's address, security and login. */
final class ServerSettingsReader {
  private static final URI UNREAD = URI.create("opc.tcp://unread.invalid:4840");

  private static final int MOST_MEMBERS = 8;
  private static final Duration LONGEST_TIMEOUT = Duration.ofMinutes(2);

  private final PlantFile.Secrets secrets;

  ServerSettingsReader(PlantFile.Secrets secrets) {
    this.secrets = secrets;
  }

  ServerSettings server(String name, Setting server) {
    server.allowOnly(
        "endpoint",
        "security",
        "publishEvery",
        "username",
        "password",
        "userCertificate",
        "checkHostName",
        "timeout",
        "allow");
    Setting timeout = server.get("timeout");
    Setting publish = server.get("publishEvery");
    return new ServerSettings(
        name,
        endpoints(server.get("endpoint")),
        server.get("security").oneOf(List.of(Security.values()), Security.STRONGEST),
        login(server),
        publish.isPresent() ? publishEvery(publish) : ServerSettings.DEFAULT_PUBLISH_EVERY,
        server.get("checkHostName").flag(true),
        timeout.isPresent() ? timeout(timeout) : ServerSettings.DEFAULT_TIMEOUT,
        allowed(server.get("allow")));
  }

  private static List<URI> endpoints(Setting endpoint) {
    if (!endpoint.require("Give the server's address: opc.tcp://HOST:PORT.")) {
      return List.of(UNREAD);
    }
    List<URI> all = new ArrayList<>();
    for (Setting member : oneOrMore(endpoint)) {
      URI uri = member.parsed(ServerSettings::parseEndpoint).orElse(UNREAD);
      if (all.contains(uri) && !uri.equals(UNREAD)) {
        member.complain("This address is in the list already. Give each member of the set once.");
      }
      all.add(uri);
    }
    if (all.isEmpty() || all.size() > MOST_MEMBERS) {
      endpoint.complain("Give one address, or a redundant set of 2 to " + MOST_MEMBERS + ".");
      return List.of(UNREAD);
    }
    return List.copyOf(all);
  }

  private static Duration timeout(Setting setting) {
    Duration timeout = setting.durationOfAtLeast(Duration.ofMillis(100));
    if (timeout.compareTo(LONGEST_TIMEOUT) > 0) {
      setting.complain("This must be at most " + Durations.format(LONGEST_TIMEOUT) + ".");
    }
    return timeout;
  }

  private static Set<AllowedWeakness> allowed(Setting allow) {
    Set<AllowedWeakness> all = EnumSet.noneOf(AllowedWeakness.class);
    if (allow.isPresent()) {
      oneOrMore(allow)
          .forEach(item -> item.oneOf(List.of(AllowedWeakness.values())).ifPresent(all::add));
    }
    return Collections.unmodifiableSet(all);
  }

  private static List<Setting> oneOrMore(Setting setting) {
    return setting.isList() ? setting.items() : List.of(setting);
  }

  private static Duration publishEvery(Setting setting) {
    Duration period = setting.durationOfAtLeast(Duration.ofMillis(1));
    if (period.compareTo(Duration.ofSeconds(5)) > 0) {
      setting.complain(
          "This must be at most 5s, or a dead subscription could not be noticed within 10 s.");
    }
    return period;
  }

  private ServerLogin login(Setting server) {
    Setting username = server.get("username");
    Setting password = server.get("password");
    Setting certificate = server.get("userCertificate");
    if (certificate.isPresent()) {
      if (username.isPresent() || password.isPresent()) {
        certificate.complain("Log in with a user name or with a certificate, not both.");
      }
      return new ServerLogin.Certificate(keyFiles(certificate));
    }
    if (!username.isPresent() && !password.isPresent()) {
      return new ServerLogin.Anonymous();
    }
    boolean named = username.require("A password needs a username beside it.");
    boolean keyed =
        password.require(
            "A username needs a password beside it, such as ${DCS_PASSWORD}, or '' for none.");
    return new ServerLogin.Password(
        named && secrets == PlantFile.Secrets.NEEDED ? unescaped(username) : "",
        keyed ? secret(password) : new Secret(""));
  }

  KeyFiles keyFiles(Setting files) {
    files.allowOnly("file", "key", "password");
    return new KeyFiles(
        files.get("file").path(),
        files.get("key").ifPresent(Setting::path),
        files.get("password").ifPresent(this::secret));
  }

  private Secret secret(Setting setting) {
    return new Secret(secrets == PlantFile.Secrets.NEEDED ? unescaped(setting) : "");
  }

  private static String unescaped(Setting setting) {
    return setting.parsed(TextFormat::unescaped).orElse("");
  }
}

package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.net.URI;
import java.time.Duration;
import java.util.List;

/** Reads a server's address, security and login. */
final class ServerSettingsReader {
  private static final URI UNREAD = URI.create("opc.tcp://unread.invalid:4840");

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
        "checkHostName");
    Setting endpoint = server.get("endpoint");
    Setting publish = server.get("publishEvery");
    return new ServerSettings(
        name,
        endpoint.require("Give the server's address: opc.tcp://HOST:PORT.")
            ? endpoint.parsed(ServerSettings::parseEndpoint).orElse(UNREAD)
            : UNREAD,
        server.get("security").oneOf(List.of(Security.values()), Security.STRONGEST),
        login(server),
        publish.isPresent() ? publishEvery(publish) : ServerSettings.DEFAULT_PUBLISH_EVERY,
        server.get("checkHostName").flag(true));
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
        named ? unescaped(username) : "", keyed ? secret(password) : new Secret(""));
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

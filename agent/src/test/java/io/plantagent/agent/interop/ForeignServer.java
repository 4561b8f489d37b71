package io.plantagent.agent.interop;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.ChildProcess;
import io.plantagent.config.plant.KeyFiles;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.CredentialsException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateFactory;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The node-opcua server of {@code server.js}. */
final class ForeignServer implements AutoCloseable {
  static final String USER = "agent";
  static final String PASSWORD = "zinc-dust-42";

  private final Path folder;
  private final ChildProcess node;
  private final JsonNode ready;
  private int forgotten;

  ForeignServer(Path folder) throws IOException {
    this.folder = folder;
    this.node = ChildProcess.node(folder, "server.js", folder.toString());
    node.until(() -> !node.events("port").isEmpty());
    this.ready = node.events("port").get(0);
  }

  /** Without the path that the server advertises, as an engineer would type it. */
  URI endpoint() {
    return URI.create("opc.tcp://127.0.0.1:" + ready.get("port").asInt());
  }

  String fingerprint() throws IOException, GeneralSecurityException {
    try (InputStream pem = Files.newInputStream(Path.of(ready.get("certificate").asText()))) {
      byte[] der = CertificateFactory.getInstance("X.509").generateCertificate(pem).getEncoded();
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(der));
    }
  }

  void trustApplication(Path certificate) throws IOException {
    command(Map.of("trust", certificate.toString(), "among", "applications"));
  }

  /** Makes a user certificate, and has the server trust it. */
  KeyFiles newUser() throws IOException, CredentialsException {
    Path home = Files.createTempDirectory(folder, "user");
    CertificateStore.in(home, null)
        .check(settings(Security.STRONGEST, new ServerLogin.Anonymous()));
    var user =
        new KeyFiles(
            home.resolve("own/plant-agent.der"), home.resolve("own/plant-agent.key"), null);
    command(Map.of("trust", user.certificate().toString(), "among", "users"));
    return user;
  }

  ServerSettings settings(Security security, ServerLogin login) {
    return new ServerSettings(
        "dcs", endpoint(), security, login, ServerSettings.DEFAULT_PUBLISH_EVERY, true);
  }

  void set(String tag, Object value) throws IOException {
    command(Map.of("set", tag, "value", value));
  }

  /** Deletes a tag and makes it again, as a PLC download does. */
  void replace(String tag, String type, Object value) throws IOException {
    command(Map.of("replace", tag, "type", type, "value", value));
  }

  private void command(Map<String, Object> command) throws IOException {
    int done = node.events("done").size();
    node.tell(command);
    node.until(() -> node.events("done").size() > done);
  }

  /** The client writes that have arrived, with their names and values. */
  List<JsonNode> writes() {
    return node.events("write").stream().skip(forgotten).toList();
  }

  void forgetWrites() {
    forgotten += writes().size();
  }

  List<Double> written(String tag) {
    return writes().stream()
        .filter(write -> write.get("write").asText().equals(tag))
        .map(write -> write.get("value").asDouble())
        .toList();
  }

  /** The policy, mode and kind of login of the newest session, as the server saw them. */
  String lastSession() {
    List<JsonNode> sessions = node.events("login");
    JsonNode last = sessions.get(sessions.size() - 1);
    return Stream.of("policy", "mode", "login")
        .map(f -> last.get(f).asText())
        .collect(Collectors.joining(" "));
  }

  @Override
  public void close() {
    node.close();
  }
}

package io.plantagent.agent.cli;

import io.plantagent.config.plant.KeyFiles;
import io.plantagent.config.plant.Secret;
import io.plantagent.config.plant.Security;
import io.plantagent.config.plant.ServerLogin;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.opcua.CertificateStore;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The plant file's security settings, as flags for a command that has no plant file yet. */
final class ConnectOptions {
  private static final String PASSWORD = "PLANT_AGENT_PASSWORD";
  private static final String KEY_PASSWORD = "PLANT_AGENT_KEY_PASSWORD";

  @Option(
      names = "--security",
      paramLabel = "POLICY",
      completionCandidates = CompletionCandidates.Policies.class,
      description =
          "none, Basic256Sha256, Aes128_Sha256_RsaOaep or Aes256_Sha256_RsaPss. Default: the"
              + " strongest on offer, or a refusal.")
  private @Nullable String security;

  @Option(
      names = "--username",
      paramLabel = "NAME",
      description =
          "Log in by name. The password comes from $" + PASSWORD + ", a prompt or standard input.")
  private @Nullable String username;

  @Option(names = "--user-certificate", paramLabel = "FILE", description = "Log in by certificate.")
  private @Nullable Path userCertificate;

  @Option(
      names = "--user-key",
      paramLabel = "FILE",
      description = "Its key. A key's password comes from $" + KEY_PASSWORD + ".")
  private @Nullable Path userKey;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "The site's own application certificate. Default: one is made.")
  private @Nullable Path certificate;

  @Option(names = "--key", paramLabel = "FILE", description = "Its key.")
  private @Nullable Path key;

  @Option(
      names = "--no-host-check",
      description = "Accept a trusted certificate that does not name the host.")
  private boolean noHostCheck;

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "The data folder that holds the certificates. Default: data.")
  private Path data = Path.of("data");

  CertificateStore credentials() {
    return CertificateStore.in(
        data.resolve("certificates"), certificate == null ? null : keyFiles(certificate, key));
  }

  ServerSettings server(String endpoint) throws IOException {
    URI address;
    try {
      address = ServerSettings.parseEndpoint(endpoint);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "ENDPOINT is neither an address nor a plant file. " + e.getMessage(), e);
    }
    Security policy =
        security == null
            ? Security.STRONGEST
            : EnumArgument.of("security policy", security, Security.values());
    return new ServerSettings(
        ServerSettings.open("", address).host(),
        address,
        policy,
        login(),
        ServerSettings.DEFAULT_PUBLISH_EVERY,
        !noHostCheck);
  }

  private ServerLogin login() throws IOException {
    if (username != null && userCertificate != null) {
      throw new BadInputException("Give --username or --user-certificate, not both.");
    }
    if (userCertificate != null) {
      return new ServerLogin.Certificate(keyFiles(userCertificate, userKey));
    }
    return username == null
        ? new ServerLogin.Anonymous()
        : new ServerLogin.Password(username, new Secret(password()));
  }

  private static String password() throws IOException {
    String given = System.getenv(PASSWORD);
    return given != null
        ? given
        : PasswordPrompt.secret("Password: ")
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--username needs a password. Set "
                            + PASSWORD
                            + ", or send it on standard input."));
  }

  private static KeyFiles keyFiles(Path certificate, @Nullable Path key) {
    String password = System.getenv(KEY_PASSWORD);
    return new KeyFiles(certificate, key, password == null ? null : new Secret(password));
  }
}

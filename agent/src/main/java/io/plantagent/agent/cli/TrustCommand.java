package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.CredentialsException;
import io.plantagent.connectors.opcua.ServerCertificate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "trust",
    description = "Lists the server certificates that were refused, or trusts one.",
    footer =
        "%nWith --allow, it first asks each server for its certificate. It opens no"
            + " session.%n%nExample: plant-agent trust plant.yaml")
final class TrustCommand extends Subcommand {
  @Parameters(paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Option(
      names = "--accept",
      paramLabel = "FINGERPRINT",
      description =
          "Trust the certificate with this SHA-256 fingerprint. A running agent connects by"
              + " itself.")
  private @Nullable String accept;

  @Option(names = "--trusted", description = "List the trusted certificates instead.")
  private boolean trusted;

  @Mixin private AllowOption allow = new AllowOption();

  @Override
  public Integer call() throws CredentialsException {
    PlantFile plant = readPlantOffline(requireNonNull(file));
    if (accept != null || allow.isGiven()) {
      DataFolderOwnerCheck.require(plant.data());
    }
    CertificateStore certificateStore =
        CertificateStore.in(plant.certificates(), plant.certificate());
    if (allow.isGiven()) {
      fetchCertificates(plant, certificateStore);
    }
    if (accept != null) {
      ServerCertificate accepted = accept(certificateStore, accept);
      out().println("Trusted " + TextFormat.oneLine(accepted.subject()));
      if (!accepted.needs().isEmpty()) {
        err().println("The server's settings also need `allow: " + accepted.needs() + "`.");
      }
      return Main.DONE;
    }
    List<ServerCertificate> listed =
        trusted ? certificateStore.trustList().trusted() : certificateStore.trustList().refused();
    listed.forEach(this::show);
    if (listed.isEmpty()) {
      err()
          .println(
              trusted
                  ? "No certificate is trusted."
                  : "No certificate has been refused. One is listed here after `check` or `run` has"
                      + " met it.");
    } else if (!trusted) {
      err()
          .println(
              "Compare a fingerprint with the one that the server itself shows, then run:"
                  + " plant-agent trust "
                  + file
                  + " --accept FINGERPRINT");
    }
    if (Files.exists(certificateStore.certificateFile())) {
      err()
          .println(
              "The servers must trust the agent's own certificate too: "
                  + certificateStore.certificateFile());
    }
    return Main.DONE;
  }

  /**
   * A server that offers only what the file does not allow has never had its certificate listed.
   */
  private void fetchCertificates(PlantFile plant, CertificateStore certificateStore)
      throws CredentialsException {
    for (ServerSettings server : plant.servers().values()) {
      for (ServerSettings member : allow.addedTo(server).members()) {
        Optional<Message> refusal = certificateStore.checkServerCertificate(member);
        if (refusal.isPresent() && accept == null) {
          err()
              .println(
                  server.name()
                      + ": "
                      + refusal
                          .get()
                          .oneLine()
                          .toString()
                          .replace("PLANT.yaml", String.valueOf(file)));
        }
      }
    }
    err()
        .println(
            "--allow holds for this command only. For `run` and `check`, set `allow` in "
                + file
                + ".");
  }

  static ServerCertificate accept(CertificateStore certificateStore, String fingerprint)
      throws CredentialsException {
    return certificateStore
        .trustList()
        .accept(fingerprint)
        .orElseThrow(
            () ->
                new BadInputException(
                    "No refused certificate has that fingerprint. Connect once, then copy it from"
                        + " `plant-agent trust PLANT.yaml`."));
  }

  private void show(ServerCertificate certificate) {
    out().println(certificate.fingerprint());
    TerminalTable table = new TerminalTable();
    table.add("", "subject", certificate.subject());
    table.add("", "issuer", certificate.issuer());
    table.add("", "hosts", String.join(", ", certificate.hosts()));
    table.add("", "valid", certificate.validFrom() + " to " + certificate.validUntil());
    if (!certificate.needs().isEmpty()) {
      table.add("", "needs", "allow: " + certificate.needs());
    }
    table.print(out());
  }
}

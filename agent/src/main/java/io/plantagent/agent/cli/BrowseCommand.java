package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.runtime.LinkFactory;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.ServerSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.LinkHealth;
import io.plantagent.connectors.RedundantLink;
import io.plantagent.connectors.ServiceLevelMemory;
import io.plantagent.connectors.TagBrowser;
import io.plantagent.connectors.opcua.CertificateStore;
import io.plantagent.connectors.opcua.CredentialsException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "browse",
    sortOptions = false,
    description = "Lists a server's tags, with ids ready to paste.",
    footer = "%nExample: plant-agent browse opc.tcp://127.0.0.1:4840 --security none --filter orp")
final class BrowseCommand extends Subcommand {
  private static final int DEEPEST = 64;
  private static final int LARGEST_PAGE = 100_000;

  @Parameters(
      index = "0",
      paramLabel = "ENDPOINT",
      description = "opc.tcp://HOST:PORT; or a plant file, to connect as its server does.")
  private @Nullable String endpoint;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NODE",
      description = "Where to start. Default: the Objects folder.")
  private @Nullable TagAddress from;

  @Option(
      names = "--filter",
      paramLabel = "TEXT",
      description = "Only tags whose path or id holds this text, in any letter case.")
  private String filter = "";

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "List this many levels, folders included. Default: every tag at any depth.")
  private @Nullable Integer depth;

  @Option(names = "--limit", paramLabel = "N", description = "Rows on a page. Default: 500.")
  private int limit = 500;

  @Option(names = "--page", paramLabel = "N", description = "The page to show. Default: 1.")
  private int page = 1;

  @Option(names = "--json", description = "One JSON object a line.")
  private boolean json;

  @Option(names = "--server", paramLabel = "NAME", description = "Which of a plant file's servers.")
  private @Nullable String serverName;

  @Option(
      names = "--trust",
      paramLabel = "FINGERPRINT",
      description = "First trust the certificate that the last try refused.")
  private @Nullable String trust;

  @Mixin private AllowOption allow = new AllowOption();

  @Mixin private ConnectOptions connect = new ConnectOptions();

  @Override
  public Integer call() throws IOException, CredentialsException {
    if (limit < 1
        || limit > LARGEST_PAGE
        || page < 1
        || (depth != null && (depth < 1 || depth > DEEPEST))) {
      throw new BadInputException(
          "Give --limit from 1 to "
              + LARGEST_PAGE
              + ", --page from 1, and --depth from 1 to "
              + DEEPEST
              + ".");
    }
    String target = requireNonNull(endpoint);
    // On Windows, HOST:PORT is no Path at all.
    if (!new File(target).isFile()) {
      return browse(
          allow.addedTo(connect.server(target)),
          connect.credentials(),
          detail ->
              AllowOption.asFlag(detail)
                  .replace(
                      "plant-agent trust PLANT.yaml --accept",
                      "plant-agent browse " + target + " --trust")
                  .replace("security: none", "--security none")
                  .replace("checkHostName: false", "--no-host-check"));
    }
    PlantFile plant = read(Path.of(target), root -> PlantFile.read(root, PlantFile.Secrets.NEEDED));
    DataFolderOwnerCheck.require(plant.data());
    return browse(
        allow.addedTo(serverOf(plant)),
        CertificateStore.in(plant.certificates(), plant.certificate()),
        detail -> detail.replace("PLANT.yaml", target));
  }

  private ServerSettings serverOf(PlantFile plant) {
    String[] names = plant.servers().keySet().toArray(String[]::new);
    if (serverName == null && names.length > 1) {
      throw new BadInputException(
          "Name one of the file's servers with --server: " + String.join(", ", names) + ".");
    }
    return requireNonNull(
        plant
            .servers()
            .get(serverName == null ? names[0] : EnumArgument.of("server", serverName, names)));
  }

  /** {@code inOurTerms} rewords the link's remedies, which speak of the plant file. */
  private int browse(
      ServerSettings server, CertificateStore certificateStore, UnaryOperator<String> inOurTerms)
      throws CredentialsException {
    if (trust != null) {
      TrustCommand.accept(certificateStore, trust);
    }
    try (RedundantLink link =
        LinkFactory.toSet(server, certificateStore, ServiceLevelMemory.inMemory())) {
      link.start();
      LinkHealth health = LinkFactory.firstAttempt(link, Clocks.SYSTEM);
      MemberLines.of(health)
          .forEach(line -> err().println(TextFormat.oneLine(inOurTerms.apply(line))));
      if (!(link.inUse().orElse(null) instanceof TagBrowser browser)) {
        err().println(TextFormat.oneLine(inOurTerms.apply(health.detail())));
        return Main.NO;
      }
      health
          .warnings()
          .forEach(
              warning ->
                  err().println("Warning: " + inOurTerms.apply(warning.oneLine().toString())));
      NodeListing listing = new NodeListing(filter, depth != null, (page - 1L) * limit, limit);
      Optional<String> failure = browser.browse(from, depth == null ? DEEPEST : depth, listing);
      listing.print(out(), json);
      listing
          .passedOver()
          .forEach(
              path ->
                  err()
                      .println(
                          TextFormat.oneLine(
                              "Warning: "
                                  + path
                                  + " is left out, because its node id is not UTF-8 and a plant"
                                  + " file cannot name it. Give it another name on the server.")));
      if (listing.hasMore()) {
        err()
            .println(
                "There are more: add --page "
                    + (page + 1)
                    + ", or narrow the list with --filter or a NODE.");
      } else if (listing.isEmpty() && failure.isEmpty()) {
        err().println("No tags to list.");
      }
      failure.ifPresent(why -> err().println(TextFormat.oneLine(why)));
      return failure.isPresent() ? Main.NO : Main.DONE;
    }
  }
}

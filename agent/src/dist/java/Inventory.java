import static io.plantagent.agent.base.Json.object;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.ProductVersion;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;

/**
 * A step of packaging: writes the bill of materials and the licences of the jars on its own class
 * path, from those jars and their poms. A library that declares no licence fails the build.
 *
 * <p>The CycloneDX plugin would do half of this, but Maven skips it in an offline build.
 */
class Inventory {
  private static final String OURS = "plant-agent";
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(.*/)?[^/]*(licen[cs]e|notice|copying)[^/.]*(\\.(txt|md))?");
  private static final String PREFACE =
      """
      The libraries in lib/, with the licences and authors that their poms declare. The folder named after a jar holds the
      licence texts and notices that the jar carries. Where it carries none, see Apache-2.0.txt or EPL-2.0.txt here,
      or else the address given. The jars are unchanged.

      plant-agent.jar and lib/plant-agent-*.jar are plant-agent itself, which declares no licence.
      """;

  record Licence(String name, String url) {}

  /** A jar in Maven's local repository: group/artifact/version/artifact-version.jar. */
  record Library(Path jar, String group, String artifact, String version, List<Document> poms) {
    static Library of(Path jar, Path repository) throws Exception {
      Path place = repository.relativize(jar.getParent());
      String group = place.getParent().getParent().toString().replace(File.separatorChar, '.');
      String artifact = place.getParent().getFileName().toString();
      String version = place.getFileName().toString();
      return new Library(
          jar, group, artifact, version, lineage(repository, group, artifact, version));
    }

    List<Licence> licences() throws Exception {
      List<Licence> found = new ArrayList<>();
      for (int p = 0; p < poms.size() && found.isEmpty(); p++) {
        Document pom = poms.get(p);
        for (int i = 1; i <= Integer.parseInt(text(pom, "count(/*/licenses/license)")); i++) {
          String at = "/*/licenses/license[" + i + "]";
          // The packages name no Maven repository.
          String url = text(pom, at + "/url").replaceFirst("^https?://repo.*", "");
          found.add(new Licence(text(pom, at + "/name"), url));
        }
      }
      if (found.isEmpty()) {
        throw new IllegalStateException(jar.getFileName() + " declares no licence.");
      }
      return found;
    }

    String author() throws Exception {
      for (Document pom : poms) {
        for (String path : List.of("/*/organization/name", "/*/developers/developer/name")) {
          if (!text(pom, path).isEmpty()) {
            return text(pom, path);
          }
        }
      }
      return "";
    }
  }

  public static void main(String[] args) throws Exception {
    Path repository = Path.of(args[0]).toRealPath();
    Path agent = Path.of(args[1]);
    Path folder = Path.of(args[2]);
    Path licences = Files.createDirectories(folder.resolve("licenses"));
    List<Object> components = new ArrayList<>();
    StringBuilder index = new StringBuilder(PREFACE);
    for (Path jar : jars()) {
      String name = jar.getFileName().toString();
      if (name.startsWith(OURS + "-")) {
        String module = name.replace("-" + ProductVersion.CURRENT + ".jar", "");
        components.add(component("library", "io.plantagent", module, ProductVersion.CURRENT, jar));
      } else {
        Library library = Library.of(jar.getParent().toRealPath().resolve(name), repository);
        components.add(component(library));
        index.append(entry(library, extractNotices(jar, licences)));
      }
    }
    copyCommonText(licences, "Apache-2.0.txt", "Apache License", "END OF TERMS AND CONDITIONS");
    copyCommonText(licences, "EPL-2.0.txt", "Eclipse Public License - v 2.0", "Exhibit A");
    Files.writeString(licences.resolve("INDEX.txt"), index);
    Object product =
        component("application", "io.plantagent", OURS + "-agent", ProductVersion.CURRENT, agent);
    Map<String, Object> bom = object("bomFormat", "CycloneDX", "specVersion", "1.5", "version", 1);
    bom.putAll(object("metadata", object("component", product), "components", components));
    Files.writeString(folder.resolve("bom.cdx.json"), Json.pretty(bom) + "\n");
  }

  private static List<Path> jars() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar"))
        .map(Path::of)
        .sorted(Comparator.comparing(Path::getFileName))
        .toList();
  }

  private static Map<String, Object> component(Library library) throws Exception {
    Map<String, Object> component =
        component("library", library.group, library.artifact, library.version, library.jar);
    List<Object> licences = new ArrayList<>();
    for (Licence licence : library.licences()) {
      Map<String, Object> fields = object("name", licence.name, "url", licence.url);
      fields.values().remove("");
      licences.add(object("license", fields));
    }
    component.put("licenses", licences);
    return component;
  }

  private static Map<String, Object> component(
      String type, String group, String name, String version, Path jar) throws Exception {
    String purl = "pkg:maven/" + group + "/" + name + "@" + version;
    String hash =
        HexFormat.of()
            .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)));
    Map<String, Object> component = object("type", type, "bom-ref", purl, "purl", purl);
    component.putAll(object("group", group, "name", name, "version", version));
    component.put("hashes", List.of(object("alg", "SHA-256", "content", hash)));
    return component;
  }

  private static String entry(Library library, List<String> notices) throws Exception {
    List<String> lines = new ArrayList<>();
    lines.add(library.jar.getFileName().toString());
    lines.add(String.join(":", library.group, library.artifact, library.version));
    if (!library.author().isEmpty()) {
      lines.add("By: " + library.author());
    }
    for (Licence licence : library.licences()) {
      lines.add(("Licence: " + licence.name + " " + licence.url).strip());
    }
    lines.add("Texts: " + (notices.isEmpty() ? "none in the jar" : String.join(", ", notices)));
    return "\n" + String.join("\n  ", lines) + "\n";
  }

  private static List<String> extractNotices(Path jar, Path licences) throws Exception {
    Path folder = licences.resolve(jar.getFileName().toString().replaceFirst("\\.jar$", ""));
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (NOTICE.matcher(entry.getName()).matches()) {
          String name = entry.getName().replaceFirst(".*/", "");
          name = names.contains(name) ? names.size() + "-" + name : name;
          Files.copy(zip.getInputStream(entry), Files.createDirectories(folder).resolve(name));
          names.add(name);
        }
      }
    }
    return names;
  }

  /** A pom and its parents, nearest first. */
  private static List<Document> lineage(
      Path repository, String group, String artifact, String version) throws Exception {
    Path file =
        repository.resolve(
            Path.of(group.replace('.', '/'), artifact, version, artifact + "-" + version + ".pom"));
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    Document pom = parsers.newDocumentBuilder().parse(file.toFile());
    List<Document> poms = new ArrayList<>(List.of(pom));
    String parent = text(pom, "/*/parent/artifactId");
    if (!parent.isEmpty()) {
      poms.addAll(
          lineage(
              repository, text(pom, "/*/parent/groupId"), parent, text(pom, "/*/parent/version")));
    }
    return poms;
  }

  private static String text(Document pom, String path) throws Exception {
    return XPathFactory.newDefaultInstance()
        .newXPath()
        .evaluate("normalize-space(" + path + ")", pom);
  }

  /** Most jars that carry no text are under one of these licences, whose text another jar has. */
  private static void copyCommonText(Path licences, String name, String first, String last)
      throws Exception {
    String shortest = null;
    try (Stream<Path> files = Files.walk(licences)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        boolean whole =
            text.strip().lines().limit(1).anyMatch(line -> line.contains(first))
                && text.contains(last);
        if (whole && (shortest == null || text.length() < shortest.length())) {
          shortest = text;
        }
      }
    }
    Files.writeString(
        licences.resolve(name),
        Objects.requireNonNull(shortest, "No jar has the text of " + name),
        StandardCharsets.ISO_8859_1);
  }
}

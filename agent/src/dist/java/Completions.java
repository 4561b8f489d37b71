import io.plantagent.agent.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** A step of packaging: writes the completion scripts, under the names that the shells look for. */
class Completions {
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    write("bash", folder.resolve("plant-agent"));
    write("zsh", folder.resolve("_plant-agent"));
  }

  private static void write(String shell, Path file) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      if (Main.run(new String[] {"completion", shell}, out, new PrintWriter(System.err)) != 0) {
        throw new IOException("There is no completion for " + shell);
      }
    }
  }
}

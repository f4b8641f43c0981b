package dev.dunlin.it.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.host.Build;
import dev.dunlin.cli.host.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The archive that Maven has just built, unpacked. */
record Release(Path home) {
  static Release unpackInto(Path directory) throws IOException {
    String name = "dunlin-" + Build.version();
    Path archive =
        Checkout.fromSystemProperties().root().resolve("dist/target/" + name + ".tar.gz");
    Shell.run(
        Files.createDirectories(directory),
        Map.of("ARCHIVE", archive.toString()),
        "tar -xzf \"$ARCHIVE\"");
    return new Release(directory.resolve(name));
  }

  /** The one code block under a heading of the deployment guide. */
  String guide(String heading) throws IOException {
    String page = Files.readString(home.resolve("docs/operate/deploying.md"));
    String start = "\n### " + heading + "\n";
    assertThat(page).containsOnlyOnce(start);
    String section = page.substring(page.indexOf(start) + start.length()).split("\n##", 2)[0];
    List<String> blocks =
        Pattern.compile("(?s)```\\w+\n(.*?)```")
            .matcher(section)
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks).as(heading).hasSize(1);
    return blocks.get(0);
  }
}

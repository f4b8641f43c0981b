package dev.dunlin.it.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import com.sun.security.auth.module.UnixSystem;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.database.PostgresBinaries;
import dev.dunlin.cli.host.Artifact;
import dev.dunlin.cli.host.Build;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.server.WildFly;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * A read-only release in a path with spaces, started through links by an ordinary user who has no
 * Maven.
 */
@Tag("system")
@EnabledOnOs(OS.LINUX)
class ArchiveIT {
  private static final String DUNLIN =
      new UnixSystem().getUid() == 0
          ? "exec setpriv --reuid=65534 --regid=65534 --clear-groups dunlin "
          : "exec dunlin ";

  @TempDir static Path directory;

  private static Release release;
  private static Path work;
  private static HttpServer mirror;

  @BeforeAll
  static void install() throws Exception {
    release = Release.unpackInto(directory.resolve("our programs"));
    work = directory.resolve("my work");
    Shell.run(
        directory,
        Map.of("RELEASE", release.home().getFileName().toString()),
        """
        chmod 755 .
        chmod -R a-w 'our programs'
        mkdir -m 777 'my work'
        mkdir bin
        ln -s "our programs/$RELEASE/dunlin" current
        ln -s ../current bin/dunlin
        printf '#!/bin/sh\\necho This machine has no Maven; exit 127' > bin/mvn
        chmod 755 bin/mvn
        """);

    Downloads downloads = new Downloads(Checkout.fromSystemProperties());
    mirror = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
    for (Artifact artifact :
        List.of(WildFly.ZIP, PostgresBinaries.artifactFor(PostgresBinaries.thisPlatform()))) {
      Path file = downloads.save(artifact, directory.resolve("mirror"));
      mirror.createContext(
          "/maven/" + artifact.pathInRepository(),
          exchange -> {
            try (exchange) {
              exchange.sendResponseHeaders(200, Files.size(file));
              Files.copy(file, exchange.getResponseBody());
            }
          });
    }
    mirror.start();
  }

  @AfterAll
  static void stopMirror() {
    mirror.stop(0);
  }

  @Test
  void downloadsWhatItNeedsThenBillsAndDelivers() throws Exception {
    try (Shell run =
        new Shell(work, variables(), DUNLIN + "run --no-sample --port " + Ports.anyFree())) {
      run.awaitOutput("Press Ctrl-C to stop.", List.of());

      assertThat(run.output())
          .contains("Fetching " + WildFly.ZIP.fileName() + " from " + mirrorUrl());
      assertThat(run.listeners()).isNotEmpty().allMatch(InetAddress::isLoopbackAddress);
      Path file = work.resolve(".dunlin").resolve(Credentials.FILE_NAME);
      assertThat(Files.getAttribute(file, "unix:uid")).isNotEqualTo(0);
      Credentials credentials = Credentials.read(file);
      assertThat(run.output()).doesNotContain(credentials.apiKey(), credentials.operatorKey());
      SmokeCheck.assertDoneBy(new ApiClient(credentials.baseUrl(), credentials.operatorKey()));
    }
  }

  @Test
  void saysItsVersion() throws IOException {
    assertThat(Shell.run(work, variables(), DUNLIN + "--version"))
        .matches("Dunlin \\d+\\.\\d+\\.\\d+\\S*\\nRuns on WildFly .*\\n")
        .startsWith("Dunlin " + Build.version());
  }

  @Test
  void fillsAFolderForAMachineThatIsOffline() throws IOException {
    Shell.run(work, variables(), DUNLIN + "fetch --no-postgres --to offline");

    Path folder = work.resolve("offline");
    String zip = WildFly.ZIP.fileName();
    assertThat(folder.toFile().list()).containsExactly(zip);
    assertThat(Files.mismatch(folder.resolve(zip), directory.resolve("mirror").resolve(zip)))
        .isEqualTo(-1);
  }

  @Test
  void carriesEveryFileThatItsDocsLinkTo() throws IOException {
    Pattern link = Pattern.compile("]\\((?!https?:)([^)#]+)");
    try (Stream<Path> files = Files.walk(release.home())) {
      List<Path> pages = files.filter(file -> file.toString().endsWith(".md")).toList();
      assertThat(pages).contains(release.home().resolve("README.md"));
      for (Path page : pages) {
        assertThat(link.matcher(Files.readString(page)).results().map(found -> found.group(1)))
            .as("links of %s", page.getFileName())
            .allMatch(target -> Files.exists(page.resolveSibling(target)));
      }
    }
  }

  private static Map<String, String> variables() {
    return Map.of(
        "PATH", directory.resolve("bin") + ":" + System.getenv("PATH"),
        "XDG_CACHE_HOME", work.resolve("my cache").toString(),
        "DUNLIN_MIRROR", mirrorUrl(),
        "DUNLIN_JAVA_OPTS", System.getenv("DUNLIN_JAVA_OPTS"));
  }

  private static String mirrorUrl() {
    return "http://127.0.0.1:" + mirror.getAddress().getPort() + "/maven";
  }
}

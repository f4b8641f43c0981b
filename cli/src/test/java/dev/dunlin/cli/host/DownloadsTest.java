package dev.dunlin.cli.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadsTest {
  @TempDir Path release;
  @TempDir Path userHome;
  @TempDir Path repository;

  private final List<String> authorizations = new CopyOnWriteArrayList<>();
  private HttpServer mirror;
  private Path zip;
  private Artifact artifact;

  @BeforeEach
  void publish() throws IOException {
    zip =
        Files.createDirectories(repository.resolve("org/example/tool/1.0")).resolve("tool-1.0.zip");
    try (ZipArchiveOutputStream archive = new ZipArchiveOutputStream(zip)) {
      add(archive, "tool/bin/start", 0b111_101_101);
      add(archive, "tool/README", 0b110_100_100);
    }
    artifact = new Artifact("org.example", "tool", "1.0", "zip", Artifact.sha256Of(zip));
    mirror = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
    mirror.createContext("/maven/", this::serve);
    mirror.start();
  }

  @AfterEach
  void stop() {
    mirror.stop(0);
  }

  @Test
  void downloadsOnceAndKeepsScriptsExecutable() throws Exception {
    Path home = fetchFrom(url("") + "/");

    assertThat(home).isEqualTo(userHome.resolve(".cache/dunlin/tool-1.0"));
    assertThat(home.resolve("bin/start")).hasContent("tool/bin/start").isExecutable();
    assertThat(Files.isExecutable(home.resolve("README"))).isFalse();
    assertThat(fetchFrom(url(""))).isEqualTo(home);
    assertThat(authorizations).containsExactly("none");
  }

  @Test
  void refusesAnAlteredFileAndKeepsNothingOfIt() throws Exception {
    byte[] original = Files.readAllBytes(zip);
    try (ZipArchiveOutputStream archive = new ZipArchiveOutputStream(zip)) {
      add(archive, "tool/bin/other", 0b111_101_101);
    }

    for (String source : List.of(url(""), repository.toString())) {
      assertThatThrownBy(() -> fetchFrom(source))
          .hasMessageContainingAll("tool-1.0.zip from " + source, artifact.sha256());
    }
    assertThat(userHome.resolve(".cache/dunlin").toFile().list()).containsExactly("tool-1.0.lock");

    Files.write(zip, original);
    assertThat(fetchFrom(url("")).resolve("README")).exists();
  }

  @Test
  void sendsTheMirrorsPasswordAndNeverShowsIt() throws IOException {
    Files.delete(zip);

    assertThatThrownBy(() -> fetchFrom(url("ops:hid%40den@")))
        .hasMessageContainingAll(url("") + "/org/example/tool/1.0/tool-1.0.zip", "HTTP 404")
        .hasMessageNotContaining("hid");
    assertThat(authorizations)
        .containsExactly(
            "Basic " + Base64.getEncoder().encodeToString("ops:hid@den".getBytes(UTF_8)));
    assertThatThrownBy(() -> fetchFrom(url("ops:hid den@")))
        .hasMessageContaining("percent-encoded")
        .hasMessageNotContaining("hid");
  }

  @Test
  void aSavedFolderServesAMachineThatIsOffline(@TempDir Path folder) throws Exception {
    assertThatThrownBy(() -> fetchFrom(folder.toString()))
        .hasMessageContainingAll("no readable tool-1.0.zip in " + folder, "fetch --to");

    downloads(url("")).save(artifact, folder);

    assertThat(folder.toFile().list()).containsExactly("tool-1.0.zip");
    assertThat(fetchFrom(folder.toString()).resolve("README")).exists();
    assertThat(authorizations).hasSize(1);
  }

  @Test
  void withNoMirrorPrefersTheLocalRepositoryAndNeedsMavenOnlyInACheckout() throws IOException {
    assertThat(downloads("").sourceOf(artifact)).isInstanceOf(HttpSource.class);

    Files.createFile(release.resolve("pom.xml"));
    assertThat(downloads("").sourceOf(artifact)).isEqualTo(new MavenSource(release));

    Path local = userHome.resolve(".m2/repository");
    Directories.copy(repository, local);
    assertThat(downloads("").sourceOf(artifact)).isEqualTo(new FolderSource(local));
  }

  @Test
  void saysWhenTheCacheCannotBeWritten() throws IOException {
    Files.createFile(userHome.resolve(".cache"));

    assertThatThrownBy(() -> fetchFrom(url(""))).hasMessageContaining("Set XDG_CACHE_HOME");
  }

  private Path fetchFrom(String source) throws IOException, InterruptedException {
    return downloads(source).fetch(artifact, unpacked -> unpacked.resolve("tool"));
  }

  private Downloads downloads(String source) {
    Checkout checkout = new Checkout(release, release.resolve("dunlin.ear"));
    return new Downloads(checkout, Map.of("DUNLIN_MIRROR", source), userHome);
  }

  private String url(String user) {
    return "http://" + user + "127.0.0.1:" + mirror.getAddress().getPort() + "/maven";
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      authorizations.addAll(
          exchange.getRequestHeaders().getOrDefault("Authorization", List.of("none")));
      Path file =
          repository.resolve(exchange.getRequestURI().getPath().substring("/maven/".length()));
      if (Files.exists(file)) {
        exchange.sendResponseHeaders(200, Files.size(file));
        Files.copy(file, exchange.getResponseBody());
      } else {
        exchange.sendResponseHeaders(404, -1);
      }
    }
  }

  private static void add(ZipArchiveOutputStream archive, String name, int mode)
      throws IOException {
    ZipArchiveEntry entry = new ZipArchiveEntry(name);
    entry.setUnixMode(mode);
    archive.putArchiveEntry(entry);
    archive.write(name.getBytes(UTF_8));
    archive.closeArchiveEntry();
  }
}

package dev.dunlin.it.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.awaitility.Awaitility.await;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.client.ReceivedWebhook;
import dev.dunlin.cli.client.TemporaryEndpoint;
import dev.dunlin.cli.client.WebhookReceiver;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.it.docs.Page.Block;
import dev.dunlin.it.launcher.DunlinProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types the examples of the README and the tutorial into shells, as a reader would. Only their
 * ports and the working directory differ, so that a developer's own Dunlin can go on running.
 */
@Tag("system")
class ExamplesIT {
  private static final Path ROOT = Checkout.fromSystemProperties().root();
  private static final Block START = new Block("sh", "./dunlin run");
  private static final Block THIS_SUITE = new Block("sh", "mvn verify");
  private static final Pattern WRITTEN_PORT = Pattern.compile("\\b(8080|3000)\\b");

  @TempDir static Path directory;

  private static int port;
  private static Terminal server;

  @BeforeAll
  static void startDunlin() throws IOException {
    server = new Terminal(directory);
    port = Ports.anyFree();
    Path script =
        Files.writeString(
            directory.resolve("dunlin"),
            """
            #!/bin/sh
            [ "$1" != run ] || set -- "$@" --port %d
            exec '%s' "$@"
            """
                .formatted(port, ROOT.resolve("dunlin")));
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    server.run("cp -R '" + ROOT.resolve("examples") + "' .");

    server.start(START.code());
    server.awaitOutput("Press Ctrl-C to stop.");
  }

  @AfterAll
  static void stopDunlin() {
    server.close();
  }

  @Test
  void theReadmeLeadsToTheConsoleAndAWebhook() throws IOException {
    Page readme = withFreePorts("README.md");
    List<Block> blocks = readme.blocks();
    assertThat(blocks)
        .as("the README's blocks: this test must run each new one")
        .hasSize(4)
        .startsWith(START)
        .endsWith(THIS_SUITE);

    try (Terminal second = new Terminal(directory);
        Terminal third = new Terminal(directory)) {
      String console = credentials().baseUrl() + "/console";
      assertThat(readme.links()).contains(console);
      assertThat(third.run("curl -fsSL " + console)).contains("type=\"password\"");
      assertThat(credentials().consoleUser()).isEqualTo("admin");
      assertThat(credentials().sampleAccountId()).isNotNull();

      second.start(blocks.get(1).code());
      second.awaitOutput("Press Ctrl-C to stop");
      assertThat(third.run(blocks.get(2).code())).contains("\"name\":\"Example Ltd\"");
      second.awaitOutput("customer.created");
      second.awaitOutput("signature verified");
    }
  }

  @Test
  void theTutorialGrantsAccessAndTakesItAway() throws IOException {
    List<Block> blocks = withFreePorts("docs/start/tutorial.md").blocks();
    assertThat(blocks).startsWith(START);

    try (Terminal terminal = new Terminal(directory)) {
      String answer = "";
      for (Block block : blocks.subList(1, blocks.size())) {
        switch (block.language()) {
          case "sh" -> answer = terminal.run(block.code());
          case "text" -> terminal.awaitOutput(Shown.fixedPart(block.code()));
          case "json" -> Shown.assertAnswer(block.code(), answer);
          case "http" -> Shown.assertWebhook(block.code(), checkoutWebhook(terminal));
          case "java" ->
              assertThat(Files.readString(directory.resolve("examples/members/MembersApp.java")))
                  .containsIgnoringWhitespaces(block.code());
          default -> fail("This test must run or check each block, and cannot: " + block);
        }
      }

      assertThat(terminal.screen())
          .containsSubsequence(
              "Please subscribe first.",
              "checkout.session.completed: recorded",
              "Welcome to the members' area.",
              "checkout.session.completed: already handled",
              "The signature is wrong.",
              "subscription.renewed",
              "subscription.cancelled: recorded",
              "Please subscribe first.");
    }
  }

  /** The application does not show what it receives, so the event is sent here too. */
  private static ReceivedWebhook checkoutWebhook(Terminal terminal) throws IOException {
    // The application may still be printing, so the key is read from a file.
    terminal.run("printf %s \"$KEY\" > key");
    ApiClient account =
        new ApiClient(credentials().baseUrl(), Files.readString(directory.resolve("key")));
    String type = "checkout.session.completed";
    String event = account.list("/v1/events?type=" + type).get(0).required("id").asString();
    CompletableFuture<ReceivedWebhook> webhook = new CompletableFuture<>();
    try (WebhookReceiver receiver = new WebhookReceiver(webhook::complete);
        TemporaryEndpoint endpoint = new TemporaryEndpoint(account, receiver, List.of(type))) {
      account.post("/v1/events/" + event + "/resend", Map.of("webhook_endpoint_id", endpoint.id()));
      await().atMost(DunlinProcess.PATIENCE).until(webhook::isDone);
      return webhook.join();
    }
  }

  private static Page withFreePorts(String name) throws IOException {
    Page page = Page.read(ROOT.resolve(name));
    Map<String, Integer> free = Map.of("8080", port, "3000", Ports.anyFree());
    return new Page(
        page.file(),
        WRITTEN_PORT
            .matcher(page.text())
            .replaceAll(written -> String.valueOf(free.get(written.group()))));
  }

  private static Credentials credentials() {
    return Credentials.read(directory.resolve(".dunlin").resolve(Credentials.FILE_NAME));
  }
}

package dev.dunlin.bench.largest;

import dev.dunlin.bench.harness.Check;
import dev.dunlin.bench.harness.Node;
import dev.dunlin.bench.operations.ConsoleReader;
import dev.dunlin.cli.client.Account;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Readers who all ask for the same thing at once. Each must get a 200 that is as long as the answer
 * to one who asked alone.
 */
final class Crowd {
  /** Something that is done once. */
  interface Step {
    void run() throws Exception;
  }

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Node node;
  private final Account account;
  private final ConsoleReader console;
  private final int readers;

  Crowd(Node node, Account account, int readers) throws IOException, InterruptedException {
    this.node = node;
    this.account = account;
    this.console = ConsoleReader.signIn(node.credentials(), account.id());
    this.readers = readers;
  }

  void read(String what, String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(node.baseUrl().resolve(path))
            .header("Authorization", "Bearer " + account.apiKey());
    together(what, () -> length(request.copy()));
  }

  void open(String what, URI link) {
    together(what, () -> length(HttpRequest.newBuilder(link)));
  }

  void show(String what, String page) {
    together(what, () -> console.read("/console/" + account.id() + "/" + page).body().length());
  }

  void write(String what, Runnable request) {
    together(
        what,
        () -> {
          request.run();
          return 0;
        });
  }

  private void together(String what, Callable<? extends Number> reader) {
    ExecutorService threads = Executors.newFixedThreadPool(readers);
    try {
      long alone = reader.call().longValue();
      long began = System.nanoTime();

      for (Future<Long> answer :
          threads.invokeAll(
              Collections.<Callable<Long>>nCopies(readers, () -> reader.call().longValue()))) {
        // Cursors, times and tokens may differ by a few bytes.
        long length = answer.get();
        Check.equal(
            "the length of " + what, alone, Math.abs(length - alone) <= 32 ? alone : length);
      }

      report(what, alone == 0 ? "" : "%,d bytes".formatted(alone), began);
    } catch (Exception failure) {
      throw new IllegalStateException(what + " failed", failure);
    } finally {
      threads.shutdownNow();
    }
  }

  void step(String what, Step step) throws Exception {
    long began = System.nanoTime();
    step.run();
    report(what, "", began);
  }

  private static long length(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<InputStream> answer =
        HTTP.send(
            request.timeout(Duration.ofMinutes(1)).build(),
            HttpResponse.BodyHandlers.ofInputStream());
    try (InputStream body = answer.body()) {
      Check.equal("the status of " + answer.uri().getPath(), 200, answer.statusCode());
      return body.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static void report(String what, String size, long beganNanos) {
    System.out.printf(
        "  %-46s %17s %,7d ms%n",
        what, size, Duration.ofNanos(System.nanoTime() - beganNanos).toMillis());
  }
}

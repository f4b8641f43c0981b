package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Poll;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The operator, who follows the manual's steps after a restore, and sees only the API. */
final class Restore {
  /** How much has happened. */
  private record Tally(int charges, int declines, int refunds, int orders) {}

  private static final Duration LONGEST_JOB = Duration.ofHours(1);
  private static final int MOST_EXECUTIONS = 3;

  /** It tells of a renewal that was still pending when its subscription was cancelled. */
  private static final Set<String> HARMLESS = Set.of("paid_after_cancellation");

  private final Cluster cluster;
  private final Business business;
  private final UnreliableGateway gateway;
  private final boolean skipsRecovery;
  private int executions;
  private int released;
  private Tally atBackup = new Tally(0, 0, 0, 0);

  Restore(Cluster cluster, Business business, UnreliableGateway gateway, boolean skipsRecovery) {
    this.cluster = cluster;
    this.business = business;
    this.gateway = gateway;
    this.skipsRecovery = skipsRecovery;
  }

  void noteBackup() {
    business.shops().forEach(shop -> shop.desk().noteBackup());
    atBackup = tally();
  }

  /** The nodes must be down. They may still be starting when this returns. */
  void run() throws IOException, InterruptedException {
    Tally now = tally();
    Report.progress(
        "Since the backup began: %d charges, %d declines, %d refunds and %d requests"
            .formatted(
                now.charges() - atBackup.charges(),
                now.declines() - atBackup.declines(),
                now.refunds() - atBackup.refunds(),
                now.orders() - atBackup.orders()));
    cluster.restoreBackup();
    gateway.expectHold(!skipsRecovery);
    startNodes(!skipsRecovery);
    cluster.awaitReady();
    business.inEachShop(Shop::catchUp);
    Report.progress("Billing has caught up with the lost months");
    recover();
    business.inEachShop(shop -> shop.desk().repeatUnsentRefunds());
    if (!skipsRecovery) {
      cluster.servers().forEach(Server::kill);
      gateway.expectHold(false);
      startNodes(false);
    }
  }

  /** Anything else that is held stays so, and fails the run. */
  void releaseNewRefunds() throws InterruptedException {
    for (JsonNode finding : openFindings()) {
      if (finding.required("kind").asString().equals("refund_held")) {
        for (Shop shop : business.shops()) {
          released += shop.desk().releaseIfOwn(finding.required("object_id").asString()) ? 1 : 0;
        }
      }
    }
  }

  void report() {
    Report.line(
        "recovery",
        "%d executions; %d new refunds were held, and released".formatted(executions, released));
  }

  private Tally tally() {
    Book book = gateway.book();
    return new Tally(
        book.moved(Book.Kind.CHARGE).size(),
        book.declines(),
        book.moved(Book.Kind.REFUND).size(),
        business.shops().stream().mapToInt(shop -> shop.desk().orders().size()).sum());
  }

  private void startNodes(boolean held) throws IOException {
    for (Server node : cluster.servers()) {
      node.startAgain(held);
    }
  }

  /** The first execution meets the gateway's failures. Those that follow it up do not. */
  private void recover() throws InterruptedException {
    for (int n = 0; n < MOST_EXECUTIONS && !skipsRecovery; n++) {
      String status = execute().required("status").asString();
      gateway.beUnreliable(false);
      Map<String, Long> open =
          openFindings().stream()
              .map(finding -> finding.required("kind").asString())
              .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
      Report.progress("The recover job has " + status + ", and these need attention: " + open);
      if (n > 0) {
        // What was unanswered in the backup, and never arrived, stays so until the hold is lifted.
        open.keySet().removeAll(Set.of("charge_unknown", "refund_unknown"));
      }
      if (status.equals("completed") && HARMLESS.containsAll(open.keySet())) {
        break;
      }
    }
    gateway.beUnreliable(true);
  }

  private List<JsonNode> openFindings() {
    return cluster.operator(cluster.servers().get(0)).list("/v1/findings?status=needs_attention");
  }

  private JsonNode execute() throws InterruptedException {
    ApiClient operator =
        cluster.operator(cluster.servers().get(executions++ % cluster.servers().size()));
    String path = "/v1/job-executions/" + operator.create("/v1/jobs/recover/executions", Map.of());
    Set<String> ended = Set.of("completed", "failed");
    Poll.until(LONGEST_JOB, () -> ended.contains(operator.get(path).required("status").asString()));
    return operator.get(path);
  }
}

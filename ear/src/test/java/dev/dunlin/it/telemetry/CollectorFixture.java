package dev.dunlin.it.telemetry;

import static dev.dunlin.it.webhook.Receiver.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.RunsAlone;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.harness.TestCollector;
import io.opentelemetry.proto.metrics.v1.ResourceMetrics;
import io.opentelemetry.proto.trace.v1.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A sandbox on 1 April 2027, and all that the server exports from now on. */
@RunsAlone
abstract class CollectorFixture extends DunlinIT {
  final Sandbox shop = Sandbox.frozenAt(deployed(), "2027-04-01");
  final Database database = Database.of(deployed());
  final TestCollector collector = TestCollector.listen();

  @BeforeAll
  static void theServerIsTheSuitesOwn() {
    assumeTrue(TestCollector.isStarted(), "A running Dunlin exports elsewhere, if at all");
  }

  @AfterEach
  void stopListening() {
    collector.close();
  }

  /** An export that began after this call, and so has all that has been counted. */
  MetricsExport metrics() {
    int seen = collector.exports().size();
    List<ResourceMetrics> exports =
        patiently().until(collector::exports, all -> all.size() >= seen + 2);
    return new MetricsExport(exports.get(exports.size() - 1));
  }

  void awaitMetrics(Consumer<MetricsExport> assertions) {
    patiently()
        .untilAsserted(
            () -> {
              List<ResourceMetrics> exports = collector.exports();
              assertThat(exports).isNotEmpty();
              assertions.accept(new MetricsExport(exports.get(exports.size() - 1)));
            });
  }

  Span awaitSpan(String name, String... attributes) {
    return awaitSpan(
        span ->
            span.getName().equals(name)
                && MetricsExport.pairs(span.getAttributesList()).containsAll(List.of(attributes)));
  }

  Span awaitChild(Span parent) {
    return awaitSpan(
        span ->
            span.getParentSpanId().equals(parent.getSpanId())
                && span.getTraceId().equals(parent.getTraceId()));
  }

  String runReconcile() {
    ApiClient operator = deployed().operator();
    String id = operator.create("/v1/jobs/reconcile/executions", Map.of("account_id", shop.id()));
    return patiently()
        .until(
            () -> operator.get("/v1/job-executions/" + id).required("status").asString(),
            status -> !status.startsWith("start"));
  }

  private Span awaitSpan(Predicate<Span> wanted) {
    return patiently()
        .until(() -> collector.spans().stream().filter(wanted).findFirst(), Optional::isPresent)
        .orElseThrow();
  }
}

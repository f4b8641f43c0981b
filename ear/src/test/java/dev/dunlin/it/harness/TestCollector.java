package dev.dunlin.it.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.host.Ports;
import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.metrics.v1.ResourceMetrics;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The OTLP collector that the managed servers export to. It keeps nothing unless a test listens.
 */
public final class TestCollector implements AutoCloseable {
  private static volatile boolean isStarted;
  private static volatile @Nullable TestCollector listening;

  private final List<Span> spans = new CopyOnWriteArrayList<>();
  private final List<ResourceMetrics> exports = new CopyOnWriteArrayList<>();
  private final List<String> bodies = new CopyOnWriteArrayList<>();

  private TestCollector() {}

  /** False when the tests call a Dunlin that they did not start. */
  public static boolean isStarted() {
    return isStarted;
  }

  public static TestCollector listen() {
    TestCollector collector = new TestCollector();
    listening = collector;
    return collector;
  }

  public List<Span> spans() {
    return List.copyOf(spans);
  }

  /** Each export of the metrics, oldest first. */
  public List<ResourceMetrics> exports() {
    return List.copyOf(exports);
  }

  /** Every byte received, in which any ASCII text that was exported can be found. */
  public String everything() {
    return String.join("", bodies);
  }

  @Override
  public void close() {
    listening = null;
  }

  static Map<String, String> environment() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 16);
    server.createContext("/", TestCollector::receive);
    server.start();
    isStarted = true;
    return Map.of(
        "DUNLIN_OTLP_ENDPOINT",
        "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort(),
        "DUNLIN_OTLP_INTERVAL_SECONDS",
        "1");
  }

  private static void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      TestCollector collector = listening;
      if (collector != null) {
        boolean isCompressed =
            "gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"));
        collector.keep(
            exchange.getRequestURI().getPath(),
            isCompressed
                ? new GZIPInputStream(new ByteArrayInputStream(body)).readAllBytes()
                : body);
      }
      exchange.getResponseHeaders().set("Content-Type", "application/x-protobuf");
      exchange.sendResponseHeaders(200, -1);
    }
  }

  private void keep(String path, byte[] body) throws IOException {
    bodies.add(new String(body, ISO_8859_1));
    if (path.equals("/v1/metrics")) {
      exports.addAll(ExportMetricsServiceRequest.parseFrom(body).getResourceMetricsList());
    } else if (path.equals("/v1/traces")) {
      ExportTraceServiceRequest.parseFrom(body).getResourceSpansList().stream()
          .flatMap(resource -> resource.getScopeSpansList().stream())
          .forEach(scope -> spans.addAll(scope.getSpansList()));
    }
  }
}

package dev.dunlin.it.telemetry;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.opentelemetry.proto.metrics.v1.NumberDataPoint;
import io.opentelemetry.proto.metrics.v1.ResourceMetrics;
import java.util.List;
import java.util.stream.Stream;

/** One export of the metrics. A series is chosen by attributes, each written as name=value. */
record MetricsExport(ResourceMetrics export) {
  static List<String> pairs(List<KeyValue> attributes) {
    return attributes.stream().map(pair -> pair.getKey() + "=" + text(pair.getValue())).toList();
  }

  /** The value of a counter or a gauge, which must be there. */
  long value(String name, String... attributes) {
    return named(name)
        .flatMap(
            metric ->
                Stream.concat(
                    metric.getSum().getDataPointsList().stream(),
                    metric.getGauge().getDataPointsList().stream()))
        .filter(point -> pairs(point.getAttributesList()).containsAll(List.of(attributes)))
        .map(NumberDataPoint::getAsInt)
        .reduce(Long::sum)
        .orElseThrow(() -> new AssertionError(name + List.of(attributes) + " is not exported"));
  }

  long count(String histogram, String... attributes) {
    return points(histogram, attributes).mapToLong(HistogramDataPoint::getCount).sum();
  }

  long sum(String histogram, String... attributes) {
    return points(histogram, attributes).mapToLong(point -> (long) point.getSum()).sum();
  }

  List<String> names() {
    return metrics().map(Metric::getName).toList();
  }

  private Stream<HistogramDataPoint> points(String histogram, String... attributes) {
    return named(histogram)
        .flatMap(metric -> metric.getHistogram().getDataPointsList().stream())
        .filter(point -> pairs(point.getAttributesList()).containsAll(List.of(attributes)));
  }

  private Stream<Metric> named(String name) {
    return metrics().filter(metric -> metric.getName().equals(name));
  }

  private Stream<Metric> metrics() {
    return export.getScopeMetricsList().stream().flatMap(scope -> scope.getMetricsList().stream());
  }

  private static String text(AnyValue value) {
    return switch (value.getValueCase()) {
      case STRING_VALUE -> value.getStringValue();
      case INT_VALUE -> Long.toString(value.getIntValue());
      case BOOL_VALUE -> Boolean.toString(value.getBoolValue());
      default -> value.toString();
    };
  }
}

package dev.dunlin.bench.billing;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** The events of one request. */
record UsageBatch(String accountId, String meterId, List<Row> rows) {
  static final int SIZE = 1000;

  record Row(String id, String customerId, long quantity, Instant at) {}

  String json() {
    return rows.stream()
        .map(
            row ->
                "{\"id\":\"%s\",\"meter_id\":\"%s\",\"customer_id\":\"%s\",\"quantity\":%d,\"timestamp\":\"%s\"}"
                    .formatted(row.id(), meterId, row.customerId(), row.quantity(), row.at()))
        .collect(Collectors.joining(",", "{\"events\":[", "]}"));
  }
}

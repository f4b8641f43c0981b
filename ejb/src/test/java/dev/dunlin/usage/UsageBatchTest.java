package dev.dunlin.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dunlin.usage.UsageRecordingService.RefusedUsage;
import dev.dunlin.usage.UsageRecordingService.UsageReceipt;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageBatchTest {
  private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # meter | quantity         | timestamp                   | stored quantity  | stored time
          sum     | 0                |                             | 0                | 2026-01-01T00:00:00Z
          sum     | 9007199254740991 | 1767225599                  | 9007199254740991 | 2025-12-31T23:59:59Z
          count   |                  | 2026-01-01T00:05:00Z        | 1                | 2026-01-01T00:05:00Z
          sum     | 7                | 2020-06-01T02:00:00.9+02:00 | 7                | 2020-06-01T00:00:00Z
          """)
  void anEventIsAccepted(
      String meter,
      @Nullable String quantity,
      @Nullable String timestamp,
      long stored,
      Instant at) {
    assertThat(batch(new NewUsageEvent("e1", meter, "cus_1", quantity, timestamp)).valid())
        .containsExactly(new NewUsageEvent.Checked("e1", "cus_1", meter, stored, at));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # id | meter | customer | quantity         | timestamp            | code              | field
               | other | cus_1    | 1                |                      | parameter_missing | id
          ' '  | sum   | cus_1    | 1                |                      | parameter_invalid | id
          e1   |       | cus_1    | 1                |                      | parameter_missing | meter_id
          e1   | other | cus_2    | 1                |                      | resource_missing  | meter_id
          e1   | sum   |          | 1                |                      | parameter_missing | customer_id
          e1   | sum   | cus_2    | -1               |                      | resource_missing  | customer_id
          e1   | sum   | cus_1    |                  |                      | parameter_missing | quantity
          e1   | sum   | cus_1    | -1               | soon                 | parameter_invalid | quantity
          e1   | sum   | cus_1    | 1.5              |                      | parameter_invalid | quantity
          e1   | sum   | cus_1    | 9007199254740992 |                      | parameter_invalid | quantity
          e1   | sum   | cus_1    | 1                | soon                 | parameter_invalid | timestamp
          e1   | sum   | cus_1    | 1                | 2026-01-01T00:05:01Z | parameter_invalid | timestamp
          """)
  void anEventIsRefusedAloneForItsFirstFault(
      @Nullable String id,
      @Nullable String meter,
      @Nullable String customer,
      @Nullable String quantity,
      @Nullable String timestamp,
      String code,
      String field) {
    UsageBatch batch =
        batch(event("good", 1), new NewUsageEvent(id, meter, customer, quantity, timestamp));

    assertThat(batch.valid()).extracting(NewUsageEvent.Checked::id).containsExactly("good");
    assertThat(batch.refused())
        .extracting(RefusedUsage::index, RefusedUsage::code, RefusedUsage::param)
        .containsExactly(tuple(1, code, "events[1]." + field));
  }

  @Test
  void theFirstValidEventOfAnIdCountsAndTheRestAreDuplicates() {
    UsageBatch batch = batch(event("a", -1), event("a", 2), event("a", 3), event("b", 4));

    assertThat(batch.valid()).extracting(NewUsageEvent.Checked::quantity).containsExactly(2L, 4L);
    assertThat(List.of(batch.receipt(2), batch.receipt(0)))
        .extracting(
            UsageReceipt::acceptedCount, UsageReceipt::duplicateCount, UsageReceipt::refusedCount)
        .containsExactly(tuple(2, 1, 1), tuple(0, 3, 1));
  }

  private static NewUsageEvent event(String id, long quantity) {
    return new NewUsageEvent(id, "sum", "cus_1", quantity, null);
  }

  private static UsageBatch batch(NewUsageEvent... events) {
    return UsageBatch.of(
        List.of(events),
        Map.of("sum", Aggregation.SUM, "count", Aggregation.COUNT),
        Set.of("cus_1"),
        NOW);
  }
}

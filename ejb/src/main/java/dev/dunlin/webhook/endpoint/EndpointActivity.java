package dev.dunlin.webhook.endpoint;

import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How an endpoint's latest deliveries went. It reads a fixed number, however many there are. */
@ApplicationScoped
public class EndpointActivity {
  /** Of the latest {@link #DELIVERIES}. One that has failed may yet be retried. */
  public record Tally(
      long delivered,
      long failed,
      long waiting,
      @Nullable Instant lastAttemptAt,
      boolean lastAttemptFailed) {
    public long attempted() {
      return delivered + failed;
    }
  }

  /** The last attempt of one delivery. */
  public record Timing(Instant startedAt, long millis, boolean succeeded) {}

  public static final int DELIVERIES = 1000;

  private static final int TIMED = 50;

  @Inject Sql sql;

  public Tally tally(EndpointView endpoint) {
    return sql.first(
            """
            select count(*) filter (where status = 'DELIVERED'), count(*) filter (where status = 'FAILED'),
              count(*) filter (where status = 'PENDING'), max(last_attempt_at) as last,
              max(last_attempt_at) is distinct from max(delivered_at) as last_failed
            from (select status, last_attempt_at, delivered_at from delivery where endpoint_id = ? order by id desc limit ?) latest
            """,
            row ->
                new Tally(
                    row.getLong(1),
                    row.getLong(2),
                    row.getLong(3),
                    Sql.timeOrNull(row, "last"),
                    row.getBoolean("last_failed")),
            endpoint.id(),
            DELIVERIES)
        .orElseThrow();
  }

  /** Oldest first. */
  public List<Timing> timings(EndpointView endpoint) {
    return sql.list(
        """
        select a.started_at, a.duration_ms, a.cause is null
        from (select id, attempt_count from delivery where endpoint_id = ? order by id desc limit ?) d,
          lateral (select * from delivery_attempt where delivery_id = d.id and number = d.attempt_count limit 1) a
        order by a.started_at
        """,
        row -> new Timing(Sql.time(row, "started_at"), row.getLong(2), row.getBoolean(3)),
        endpoint.id(),
        TIMED);
  }
}

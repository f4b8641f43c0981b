package dev.dunlin.webhook.delivery;

import dev.dunlin.platform.db.AccountEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stored delivery, for reading. They are written many at a time, in SQL. */
@Entity
@Table(name = "delivery")
public class Delivery extends AccountEntity {
  @Column(name = "event_id")
  private String eventId;

  @Column(name = "event_type")
  private String eventType;

  @Column(name = "endpoint_id")
  private String endpointId;

  @Enumerated(EnumType.STRING)
  private DeliveryStatus status;

  @Column(name = "attempt_count")
  private int attemptCount;

  @Column(name = "last_attempt_at")
  private @Nullable Instant lastAttemptAt;

  @Column(name = "delivered_at")
  private @Nullable Instant deliveredAt;

  @Column(name = "next_retry_at")
  private @Nullable Instant nextRetryAt;

  @Column(name = "response_status")
  private @Nullable Integer responseStatus;

  private @Nullable String error;

  protected Delivery() {}

  String endpointId() {
    return endpointId;
  }

  DeliveryView view(String url, boolean isLeased) {
    return new DeliveryView(
        id(),
        "delivery",
        createdAt(),
        livemode(),
        eventId,
        eventType,
        endpointId,
        url,
        isLeased && status != DeliveryStatus.DELIVERED ? DeliveryStatus.DELIVERING : status,
        attemptCount,
        lastAttemptAt,
        deliveredAt,
        nextRetryAt,
        responseStatus,
        error,
        createdAt());
  }
}

package dev.dunlin.portal;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one link to the portal allows. */
@Entity
@Table(name = "portal_session")
public class PortalSession extends AccountEntity {
  @Column(name = "customer_id")
  private String customerId;

  @Column(name = "return_url")
  private @Nullable String returnUrl;

  @Column(name = "price_ids")
  private String priceIds;

  private String features;

  @Column(name = "expires_at")
  private Instant expiresAt;

  protected PortalSession() {}

  PortalSession(CreationStamp stamp, NewPortalSession request, Instant expiry) {
    super("ps", stamp);
    customerId = request.customerId();
    returnUrl = request.returnUrl();
    priceIds =
        Json.write(requireNonNullElse(request.priceIds(), List.of()).stream().distinct().toList());
    features =
        Json.write(
            requireNonNullElse(request.features(), List.of(PortalFeature.values())).stream()
                .distinct()
                .toList());
    expiresAt = expiry;
  }

  void expireBy(Instant now) {
    expiresAt = Collections.min(List.of(now, expiresAt));
  }

  PortalSessionView view(@Nullable String url) {
    return new PortalSessionView(
        id(),
        "portal_session",
        createdAt(),
        livemode(),
        customerId,
        url,
        returnUrl,
        Json.readList(priceIds, String[].class),
        Json.readList(features, PortalFeature[].class),
        expiresAt);
  }
}

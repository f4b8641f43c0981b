package dev.dunlin.customer;

import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.BookSubject;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A customer. {@code balances} is their credit, in atoms, by currency. */
public record CustomerView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    @Nullable String name,
    @Nullable String email,
    @Nullable ZoneId timeZone,
    @Nullable Address address,
    @Nullable String taxId,
    @Nullable String externalId,
    @Nullable String defaultPaymentMethodId,
    @Nullable String couponId,
    TaxExemption taxExempt,
    Map<String, Long> balances,
    ObjectNode metadata)
    implements ApiObject {
  @Override
  public Optional<BookSubject> bookSubject() {
    return Optional.of(new BookSubject(BookSubject.Kind.CUSTOMER, id));
  }
}

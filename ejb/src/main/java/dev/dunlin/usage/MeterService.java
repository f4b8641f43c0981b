package dev.dunlin.usage;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.calendar.TimeRange;
import dev.dunlin.catalog.PriceMeters;
import dev.dunlin.customer.Customer;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Where;
import dev.dunlin.platform.json.Patch;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Creates, reads and renames meters, and reads what they have counted. */
@ApplicationScoped
public class MeterService implements PriceMeters {
  /** The body that creates a meter. It sums unless told otherwise. */
  public record NewMeter(
      @NotBlank @Size(max = 250) String name,
      @Nullable Aggregation aggregation,
      @Nullable ObjectNode metadata) {}

  /** What can be changed on a meter. */
  public record MeterDetails(
      @NotBlank @Size(max = 250) String name, @Nullable ObjectNode metadata) {}

  /** One customer's usage in a stretch of time, whether or not a subscription bills it. */
  public record MeterReading(
      String object,
      String meterId,
      String customerId,
      Instant from,
      Instant to,
      BigInteger quantity) {}

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;
  @Inject UsageTotals totals;

  public MeterView create(NewMeter request) {
    return entities.add(new Meter(account.stamp(), request)).view();
  }

  public MeterView get(String id) {
    return entities.get(Meter.class, id).view();
  }

  public Page<MeterView> list(PageRequest page) {
    return entities.page(Meter.class, new Where(), page).map(Meter::view);
  }

  public MeterView update(String id, Patch<MeterDetails> patch) {
    Meter meter = entities.lock(Meter.class, id, null);
    meter.describe(patch.applyTo(meter.details()));
    return meter.view();
  }

  /** By default from the first event to the present second, which is included. */
  public MeterReading read(
      String id, @Nullable String customerId, @Nullable Instant from, @Nullable Instant to) {
    entities.get(Meter.class, id);
    if (customerId == null) {
      throw Refusal.missing("customer_id");
    }
    entities.get(Customer.class, customerId, "customer_id");
    Instant start = requireNonNullElse(from, Instant.EPOCH);
    Instant end = requireNonNullElse(to, account.now().plusSeconds(1));
    if (end.isBefore(start)) {
      throw Refusal.invalid("from", "must not be after " + end);
    }
    BigInteger quantity =
        totals.of(List.of(new UsageTotals.Slice(customerId, id, new TimeRange(start, end)))).get(0);
    return new MeterReading("meter_reading", id, customerId, start, end, quantity);
  }

  @Override
  public void require(String meterId, String param) {
    entities.get(Meter.class, meterId, param);
  }
}

package dev.dunlin.tax;

import dev.dunlin.money.Percents;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A named percentage, which never changes. */
@Entity
@Table(name = "tax_rate")
public class TaxRate extends AccountEntity {
  private String name = "";
  private String percent;
  private boolean inclusive;
  private boolean active;
  private @Nullable String description;
  private @Nullable String metadata;

  protected TaxRate() {}

  TaxRate(CreationStamp stamp, NewTaxRate request) {
    super("txr", stamp);
    percent = Percents.plain(request.percent()).toPlainString();
    inclusive = Boolean.TRUE.equals(request.inclusive());
    describe(
        new TaxRateDetails(
            request.name(), TaxRateStatus.ACTIVE, request.description(), request.metadata()));
  }

  void describe(TaxRateDetails details) {
    name = details.name();
    active = details.status() == TaxRateStatus.ACTIVE;
    description = details.description();
    metadata = Json.writeNullable(details.metadata());
  }

  /** The rate as a line carries it, with its amounts still to be worked out. */
  public TaxAmount onLine(boolean priceIncludesTax) {
    return new TaxAmount(id(), name, new BigDecimal(percent), inclusive || priceIncludesTax, 0, 0);
  }

  TaxRateStatus status() {
    return active ? TaxRateStatus.ACTIVE : TaxRateStatus.INACTIVE;
  }

  TaxRateDetails details() {
    return new TaxRateDetails(name, status(), description, Json.object(metadata));
  }

  TaxRateView view() {
    return new TaxRateView(
        id(),
        "tax_rate",
        createdAt(),
        livemode(),
        name,
        new BigDecimal(percent),
        inclusive,
        status(),
        description,
        Json.object(metadata));
  }
}

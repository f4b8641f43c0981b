package dev.dunlin.usage;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** Something that is counted for each customer. Its aggregation never changes. */
@Entity
@Table(name = "meter")
public class Meter extends AccountEntity {
  private String name;

  @Enumerated(EnumType.STRING)
  private Aggregation aggregation;

  private @Nullable String metadata;

  protected Meter() {}

  Meter(CreationStamp stamp, MeterService.NewMeter request) {
    super("mtr", stamp);
    name = request.name();
    aggregation = requireNonNullElse(request.aggregation(), Aggregation.SUM);
    metadata = Json.writeNullable(request.metadata());
  }

  void describe(MeterService.MeterDetails details) {
    name = details.name();
    metadata = Json.writeNullable(details.metadata());
  }

  Aggregation aggregation() {
    return aggregation;
  }

  MeterService.MeterDetails details() {
    return new MeterService.MeterDetails(name, Json.object(metadata));
  }

  MeterView view() {
    return new MeterView(
        id(), "meter", createdAt(), livemode(), name, aggregation, Json.object(metadata));
  }
}

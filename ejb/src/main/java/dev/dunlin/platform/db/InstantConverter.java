package dev.dunlin.platform.db;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.sql.Timestamp;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** EclipseLink has no mapping of its own for {@link Instant}. */
@Converter(autoApply = true)
public class InstantConverter implements AttributeConverter<Instant, Timestamp> {
  @Override
  public @Nullable Timestamp convertToDatabaseColumn(@Nullable Instant time) {
    return time == null ? null : Timestamp.from(time);
  }

  @Override
  public @Nullable Instant convertToEntityAttribute(@Nullable Timestamp time) {
    return time == null ? null : time.toInstant();
  }
}

package dev.dunlin.platform.json;

import dev.dunlin.money.CurrencyCode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** How times, zones and currencies are written and read. */
public final class ValueTypes {
  /** Leaves room to add the longest period and still have a four-digit year. */
  private static final Instant LATEST = Instant.parse("9000-01-01T00:00:00Z");

  private static final Pattern UNIX_SECONDS = Pattern.compile("\\d{1,12}");
  private static final Set<String> ZONES = ZoneId.getAvailableZoneIds();

  private ValueTypes() {}

  /** Reads ISO 8601 with an offset, or Unix seconds. */
  public static Instant time(String text) {
    Instant time =
        UNIX_SECONDS.matcher(text).matches()
            ? Instant.ofEpochSecond(Long.parseLong(text))
            : OffsetDateTime.parse(text).toInstant();
    if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
      throw new IllegalArgumentException("Out of range: " + text);
    }
    return time.truncatedTo(ChronoUnit.SECONDS);
  }

  static SimpleModule module() {
    return new SimpleModule()
        .addSerializer(Instant.class, new ToTheSecond())
        .addSerializer(CurrencyCode.class, ToStringSerializer.instance)
        .addDeserializer(Instant.class, new FromText<>(Instant.class, ValueTypes::time))
        .addDeserializer(ZoneId.class, new FromText<>(ZoneId.class, ValueTypes::zone))
        .addDeserializer(CurrencyCode.class, new FromText<>(CurrencyCode.class, CurrencyCode::new));
  }

  private static ZoneId zone(String name) {
    if (!ZONES.contains(name)) {
      throw new IllegalArgumentException("Not a time zone: " + name);
    }
    return ZoneId.of(name);
  }

  private static final class ToTheSecond extends ValueSerializer<Instant> {
    @Override
    public void serialize(Instant time, JsonGenerator out, SerializationContext context) {
      out.writeString(time.truncatedTo(ChronoUnit.SECONDS).toString());
    }
  }

  private static final class FromText<T> extends ValueDeserializer<T> {
    private final Class<T> type;
    private final Function<String, T> parser;

    FromText(Class<T> type, Function<String, T> parser) {
      this.type = type;
      this.parser = parser;
    }

    @Override
    public T deserialize(JsonParser in, DeserializationContext context) {
      if (!in.hasToken(JsonToken.VALUE_STRING) && !in.hasToken(JsonToken.VALUE_NUMBER_INT)) {
        return context.reportInputMismatch(type, "not text");
      }
      try {
        return parser.apply(in.getString());
      } catch (IllegalArgumentException | DateTimeException unreadable) {
        return context.reportInputMismatch(type, "unreadable");
      }
    }
  }
}

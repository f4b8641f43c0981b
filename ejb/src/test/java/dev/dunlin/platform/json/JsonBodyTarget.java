package dev.dunlin.platform.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.fuzz.FuzzTarget;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import jakarta.validation.Validator;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.node.ObjectNode;

/** A body is refused, or binds to a request that binds the same when it is written again. */
public final class JsonBodyTarget implements FuzzTarget {

  /** One field of each type that requests have. */
  public record Request(
      String name,
      Long count,
      Boolean on,
      BigDecimal percent,
      Instant at,
      LocalDate day,
      ZoneId zone,
      CurrencyCode currency,
      IntervalUnit unit,
      List<String> tags,
      List<Request> items,
      ObjectNode metadata) {}

  private static final Binder BINDER = new Binder();

  static {
    // The server brings the validator. The request has no constraints for it to find.
    BINDER.validator =
        (Validator)
            Proxy.newProxyInstance(
                Validator.class.getClassLoader(),
                new Class<?>[] {Validator.class},
                (proxy, method, arguments) -> Set.of());
  }

  @Override
  public List<String> seeds() {
    return List.of(
        "{\"name\":\"a\\u00e9\\ud83d\\udc26\",\"count\":3,\"on\":true,\"percent\":1.25e1}",
        "{\"at\":\"2027-03-04T10:00:00.5+01:00\",\"items\":[{\"at\":1804114800}],\"tags\":[\"x\"]}",
        "{\"currency\":\"usd\",\"zone\":\"Europe/Paris\",\"unit\":\"month\",\"day\":\"2027-03-04\"}",
        "{\"metadata\":{\"a\":[1,-2.5e-30,null,{\"b\":12345678901234567890123}]}}");
  }

  @Override
  public void check(byte[] input) {
    Input parsed;
    try {
      parsed = JsonBody.parse(input);
    } catch (Refusal refused) {
      return;
    }
    checkBinding(parsed);
  }

  static void checkBinding(Input parsed) {
    String written;
    try {
      written = Json.write(BINDER.bind(parsed, Request.class));
    } catch (Refusal refused) {
      return;
    }
    assertThat(Json.write(Json.read(written, Request.class))).isEqualTo(written);
    assertThat(UTF_8.newEncoder().canEncode(written)).isTrue();
  }
}

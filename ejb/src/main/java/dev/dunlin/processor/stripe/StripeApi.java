package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.StripeException;
import com.stripe.model.HasId;
import com.stripe.model.StripeCollection;
import com.stripe.net.LiveStripeResponseGetter;
import com.stripe.net.RequestOptions;
import com.stripe.service.V1Services;
import dev.dunlin.processor.ProcessorSettings;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One processor's stripe-java client, for one exchange: its calls share the processor's timeout.
 */
final class StripeApi {
  static final long PAGE = 100;

  /** One call of stripe-java's. */
  @FunctionalInterface
  interface Request<T> {
    T send(V1Services v1, RequestOptions options) throws StripeException;
  }

  static {
    Stripe.enableTelemetry = false;
  }

  private final ProcessorSettings settings;
  private final V1Services v1;

  StripeApi(HttpTransport http, ProcessorSettings settings) {
    this.settings = settings;
    StripeTransport transport = new StripeTransport(http, settings.timeout());
    this.v1 = new StripeClient(new LiveStripeResponseGetter(transport)).v1();
  }

  /** For a read, and for a write that does no harm if it is made twice. */
  <T> T call(Request<T> request) {
    return once(null, request);
  }

  /** Whatever goes wrong is a {@link StripeFailure}. */
  <T> T once(@Nullable String idempotencyKey, Request<T> request) {
    RequestOptions options =
        RequestOptions.builder()
            .setApiKey(settings.apiKey())
            .setBaseUrl(
                requireNonNullElse(settings.url(), Stripe.LIVE_API_BASE).replaceFirst("/$", ""))
            .setMaxNetworkRetries(0)
            .setIdempotencyKey(idempotencyKey)
            .build();
    try {
      return request.send(v1, options);
    } catch (StripeException refused) {
      throw StripeFailure.of(refused);
    } catch (StripeFailure unanswered) {
      throw unanswered;
    } catch (RuntimeException unexpectedBody) {
      throw StripeFailure.unusable("Stripe's answer cannot be read");
    }
  }

  /** Empty if Stripe has no such object. */
  <T> Optional<T> find(Request<T> request) {
    try {
      return Optional.of(call(request));
    } catch (StripeFailure failure) {
      if (failure.isMissing()) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  /** A whole list, newest first. A page is fetched only when it is reached. */
  <T extends HasId> Stream<T> list(
      Function<@Nullable String, Request<StripeCollection<T>>> pageAfter) {
    return Stream.iterate(
            page(pageAfter.apply(null)),
            Objects::nonNull,
            page -> page.getHasMore() ? page(pageAfter.apply(lastId(page))) : null)
        .flatMap(page -> page.getData().stream());
  }

  /** An answer that is not a whole page must not pass for an empty list. */
  <T extends HasId> StripeCollection<T> page(Request<StripeCollection<T>> request) {
    StripeCollection<T> page = call(request);
    if (page.getData() == null
        || page.getHasMore() == null
        || (page.getHasMore() && page.getData().isEmpty())) {
      throw StripeFailure.unusable("Stripe's list cannot be read");
    }
    return page;
  }

  static String lastId(StripeCollection<? extends HasId> page) {
    return page.getData().get(page.getData().size() - 1).getId();
  }

  static @Nullable String tag(@Nullable Map<String, String> metadata, String name) {
    return metadata == null ? null : metadata.get(name);
  }
}

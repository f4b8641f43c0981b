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
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorSettings;
import dev.dunlin.processor.call.CallBudget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One processor's stripe-java client, for one exchange: its calls share the processor's timeout.
 */
final class StripeApi {
  static final long PAGE = 100;

  /** Exactly one call of stripe-java's. It is run twice, as {@link StripeTransport} explains. */
  @FunctionalInterface
  interface Request<T> {
    T send(V1Services v1, RequestOptions options) throws StripeException;
  }

  static {
    Stripe.enableTelemetry = false;
  }

  private final HttpTransport http;
  private final ProcessorConfig config;
  private final CallBudget budget;

  private StripeApi(HttpTransport http, ProcessorConfig config, boolean isUrgent) {
    this.http = http;
    this.config = config;
    this.budget = new CallBudget(config.settings().timeout(), isUrgent);
  }

  /** For an exchange that holds no thread. */
  static StripeApi of(HttpTransport http, ProcessorConfig config) {
    return new StripeApi(http, config, config.isForRequest());
  }

  /** For one that blocks. A thread waits for it, so it does not queue behind a billing run. */
  static StripeApi blocking(HttpTransport http, ProcessorConfig config) {
    return new StripeApi(http, config, true);
  }

  /** For a read, and for a write that does no harm if it is made twice. */
  <T> CompletableFuture<T> ask(Request<T> request) {
    return askOnce(null, request);
  }

  /** Whatever goes wrong is a {@link StripeFailure}. */
  <T> CompletableFuture<T> askOnce(@Nullable String idempotencyKey, Request<T> request) {
    ProcessorSettings settings = config.settings();
    RequestOptions options =
        RequestOptions.builder()
            .setApiKey(settings.apiKey())
            .setBaseUrl(
                requireNonNullElse(settings.url(), Stripe.LIVE_API_BASE).replaceFirst("/$", ""))
            .setMaxNetworkRetries(0)
            .setIdempotencyKey(idempotencyKey)
            .build();
    StripeTransport transport = new StripeTransport();
    V1Services v1 = new StripeClient(new LiveStripeResponseGetter(transport)).v1();
    try {
      return CompletableFuture.completedFuture(run(request, v1, options));
    } catch (StripeFailure unsendable) {
      return CompletableFuture.failedFuture(unsendable);
    } catch (StripeTransport.Unsent unsent) {
      return http.send(config, unsent.request, budget)
          .thenApply(
              result -> {
                transport.answerWith(result);
                return run(request, v1, options);
              });
    }
  }

  /** Empty if Stripe has no such object. */
  <T> CompletableFuture<Optional<T>> askFor(Request<T> request) {
    return ask(request)
        .thenApply(Optional::of)
        .exceptionally(
            thrown -> {
              StripeFailure failure = StripeFailure.in(thrown);
              if (!failure.isMissing()) {
                throw failure;
              }
              return Optional.empty();
            });
  }

  /** Pages through a list, newest first, until it has the first match. */
  <T extends HasId> CompletableFuture<Optional<T>> search(
      Function<@Nullable String, Request<StripeCollection<T>>> pageAfter, Predicate<T> matches) {
    return searchAfter(null, pageAfter, matches);
  }

  /** A whole list. */
  <T extends HasId> CompletableFuture<List<T>> oldestFirst(
      Function<@Nullable String, Request<StripeCollection<T>>> pageAfter) {
    Deque<T> all = new ArrayDeque<>();
    return search(
            pageAfter,
            item -> {
              all.addFirst(item);
              return false;
            })
        .thenApply(none -> List.copyOf(all));
  }

  /** As {@link #ask}, and waits. */
  <T> T call(Request<T> request) {
    return await(ask(request));
  }

  /** As {@link #askOnce}, and waits. */
  <T> T once(@Nullable String idempotencyKey, Request<T> request) {
    return await(askOnce(idempotencyKey, request));
  }

  /** As {@link #askFor}, and waits. */
  <T> Optional<T> find(Request<T> request) {
    return await(askFor(request));
  }

  static <T> T await(CompletableFuture<T> answer) {
    try {
      return answer.join();
    } catch (CompletionException thrown) {
      throw StripeFailure.in(thrown);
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

  <T extends HasId> StripeCollection<T> page(Request<StripeCollection<T>> request) {
    return whole(call(request));
  }

  private <T extends HasId> CompletableFuture<Optional<T>> searchAfter(
      @Nullable String after,
      Function<@Nullable String, Request<StripeCollection<T>>> pageAfter,
      Predicate<T> matches) {
    return ask(pageAfter.apply(after))
        .thenCompose(
            page -> {
              Optional<T> found = whole(page).getData().stream().filter(matches).findFirst();
              return found.isEmpty() && page.getHasMore()
                  ? searchAfter(lastId(page), pageAfter, matches)
                  : CompletableFuture.completedFuture(found);
            });
  }

  private static <T> T run(Request<T> request, V1Services v1, RequestOptions options) {
    try {
      return request.send(v1, options);
    } catch (StripeException refused) {
      throw StripeFailure.of(refused);
    } catch (StripeFailure | StripeTransport.Unsent unanswered) {
      throw unanswered;
    } catch (RuntimeException unexpectedBody) {
      throw StripeFailure.unusable("Stripe's answer cannot be read");
    }
  }

  /** An answer that is not a whole page must not pass for an empty list. */
  private static <T extends HasId> StripeCollection<T> whole(StripeCollection<T> page) {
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

package dev.dunlin.webhook;

import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.trace.Activity;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.Lane;
import dev.dunlin.platform.work.Share;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import dev.dunlin.platform.work.Workers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends batches to endpoints. A thread is held only to load one and to store what became of it. */
@ApplicationScoped
public class SendDeliveries implements WorkHandler {
  /** Calls that time out together are stored together. */
  private static final Duration GATHERING = Duration.ofMillis(250);

  private record Batch(
      Claim claim,
      WebhookEndpoint endpoint,
      Turn turn,
      Turn.@Nullable Pace pace,
      Activity activity) {
    Batch(Claim claim, WebhookEndpoint endpoint, Turn turn, Turn.@Nullable Pace pace) {
      this(claim, endpoint, turn, pace, Activity.current());
    }
  }

  @Inject Transactions transactions;
  @Inject Rows rows;
  @Inject DeliveryRecords records;
  @Inject DueWork dueWork;
  @Inject Senders senders;
  @Inject Throttle throttle;
  @Inject Workers workers;

  private final BatchSizes sizes = new BatchSizes();

  /** Endpoints that hang time out together, and must not take the node from those that work. */
  private final Executor forSilentEndpoints =
      new Share(
          task -> workers.execute(task),
          Math.max(1, Runtime.getRuntime().availableProcessors() / 2));

  @Override
  public WorkKind kind() {
    return DeliveryQueue.DELIVER;
  }

  @Override
  public int allowance(Lane lane) {
    return throttle.allowance(lane.key(), sizes.next(lane.key()));
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    return transactions
        .call(claim.scope(), () -> load(claim))
        .map(this::send)
        .orElse(DONE.thenApply(done -> true));
  }

  private Optional<Batch> load(Claim claim) {
    WebhookEndpoint endpoint = rows.referred(WebhookEndpoint.class, claim.lane().key());
    if (!endpoint.isEnabled()) {
      records.abandon(claim, endpoint);
      return Optional.empty();
    }
    List<Outgoing> deliveries = records.load(claim.subjectIds(), endpoint);
    if (deliveries.isEmpty()) {
      throw new IllegalStateException("A queued delivery or its event is missing");
    }
    dueWork.handBack(
        claim.without(deliveries.stream().map(Outgoing::deliveryId).collect(Collectors.toSet())));
    Senders.Sender sender = senders.to(endpoint, deliveries);
    Integer limit = endpoint.rateLimit();
    if (limit == null) {
      return Optional.of(new Batch(claim, endpoint, new Turn(deliveries, sender), null));
    }
    Turn.Pace pace = throttle.reserve(claim.lane(), limit, deliveries.size());
    dueWork.handBack(
        claim.only(deliveries.stream().skip(pace.moments()).map(Outgoing::deliveryId).toList()));
    return pace.moments() == 0
        ? Optional.empty()
        : Optional.of(
            new Batch(
                claim, endpoint, new Turn(deliveries.subList(0, pace.moments()), sender), pace));
  }

  private CompletionStage<Boolean> send(Batch batch) {
    Activity calling = Activity.call("endpoint").note("dunlin.endpoint_id", batch.endpoint().id());
    return (batch.pace() == null ? batch.turn().run() : batch.turn().runAt(batch.pace()))
        .thenCompose(
            turn -> {
              List<Turn.Call> calls = turn.calls();
              calling
                  .note("dunlin.calls", calls.size())
                  .note("dunlin.answered", answered(calls))
                  .end();
              sizes.after(batch.endpoint().id(), answered(calls));
              return settleAsync(batch, calls, turn.unsentIds());
            });
  }

  private CompletionStage<Boolean> settleAsync(
      Batch batch, List<Turn.Call> calls, List<String> unsent) {
    return DONE.thenComposeAsync(
        done -> settle(batch, calls, unsent),
        batch.activity().on(answered(calls) == 0 ? forSilentEndpoints : workers));
  }

  private static int answered(List<Turn.Call> calls) {
    return (int)
        calls.stream()
            .map(Turn.Call::attempt)
            .filter(attempt -> attempt.isDone() && attempt.join().wasAnswered())
            .count();
  }

  /** Stores the calls that have ended, and the others when they do. */
  private CompletionStage<Boolean> settle(Batch batch, List<Turn.Call> calls, List<String> unsent) {
    List<Turn.Call> ended = new ArrayList<>();
    List<Turn.Call> slow = new ArrayList<>();
    calls.forEach(call -> (call.attempt().isDone() ? ended : slow).add(call));
    if (!ended.isEmpty() || !unsent.isEmpty()) {
      transactions.run(
          batch.claim().scope(),
          () -> {
            records.store(batch.claim(), batch.endpoint(), ended);
            dueWork.handBack(batch.claim().only(unsent));
          });
    }
    if (slow.isEmpty()) {
      return CompletableFuture.completedStage(true);
    }
    CompletableFuture<?>[] attempts =
        slow.stream().map(Turn.Call::attempt).toArray(CompletableFuture<?>[]::new);
    return CompletableFuture.anyOf(attempts)
        .thenCompose(
            first ->
                CompletableFuture.allOf(attempts)
                    .thenApply(all -> true)
                    .completeOnTimeout(false, GATHERING.toMillis(), TimeUnit.MILLISECONDS))
        .thenCompose(gathered -> settleAsync(batch, slow, List.of()));
  }
}

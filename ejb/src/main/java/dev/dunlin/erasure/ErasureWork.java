package dev.dunlin.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.work.Claim;
import dev.dunlin.platform.work.DueWork;
import dev.dunlin.platform.work.WorkHandler;
import dev.dunlin.platform.work.WorkKind;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Carries erasures out, one slice in each transaction. A pass takes the customer's own rows and
 * then each search. If something had to be left, another pass follows.
 */
@ApplicationScoped
public class ErasureWork implements WorkHandler {
  static final WorkKind KIND = new WorkKind("erasure", false, 1, 1);

  /** What is sought in their own rows, and the part of it that nobody else is known by. */
  private record Sought(PersonalDataMatcher.Known all, PersonalDataMatcher.Known unshared) {}

  private record State(
      Duration age, int step, String reached, @Nullable String waitingFor, Sought sought) {}

  private static final Duration PATIENCE_WITH_DELIVERIES = Duration.ofMinutes(2);
  private static final Duration SHORTEST_DELAY = Duration.ofSeconds(1);
  private static final Duration LONGEST_DELAY = Duration.ofHours(6);

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject SecretBox box;
  @Inject DueWork dueWork;
  @Inject CustomerLocks locks;
  @Inject DataSubjects subjects;
  @Inject OwnedRowErasure ownRows;
  @Inject EventErasure events;
  @Inject UnownedRowErasure searches;

  @Override
  public WorkKind kind() {
    return KIND;
  }

  @Override
  public CompletionStage<?> work(Claim claim) {
    for (String customerId : claim.subjectIds()) {
      transactions.run(
          claim.context(),
          () -> {
            locks.lock(List.of(customerId));
            dueWork.take(claim.only(List.of(customerId))).forEach(this::advance);
          });
    }
    return DONE;
  }

  private void advance(String customerId) {
    State state = read(customerId);
    if (state.step() == 0) {
      beginPass(customerId, state);
      return;
    }
    List<UnownedRowErasure.Search> all = searches.inOrder();
    if (state.step() <= all.size()) {
      UnownedRowErasure.Progress progress =
          all.get(state.step() - 1)
              .after(state.reached(), subjects.of(customerId, state.sought().unshared()));
      sql.update(
          "update erasure set step = ?, reached = ?, waiting_for = coalesce(?, waiting_for) where customer_id = ?",
          progress.reached() == null ? state.step() + 1 : state.step(),
          requireNonNullElse(progress.reached(), ""),
          progress.waitingFor(),
          customerId);
      goOnAfter(customerId, Duration.ZERO);
    } else if (state.waitingFor() == null) {
      sql.update(
          "update erasure set completed_at = now(), sealed_traces = null where customer_id = ?",
          customerId);
    } else {
      sql.update("update erasure set step = 0 where customer_id = ?", customerId);
      goOnAfter(
          customerId, Collections.min(List.of(SHORTEST_DELAY.plus(state.age()), LONGEST_DELAY)));
    }
  }

  private void beginPass(String customerId, State state) {
    PersonalDataMatcher.Known known = state.sought().all();
    subjects.learn(customerId, known);
    DataSubject subject = subjects.of(customerId, known);
    if (state.age().compareTo(PATIENCE_WITH_DELIVERIES) < 0 && events.isBeingDelivered(subject)) {
      goOnAfter(customerId, SHORTEST_DELAY);
      return;
    }
    events.eraseAllOf(subject.objectIds(), subject);
    boolean chargeIsInFlight = ownRows.erase(subject);
    sql.update(
        "update erasure set step = 1, reached = '', waiting_for = ?, sealed_traces = ? where customer_id = ?",
        chargeIsInFlight ? ErasureService.Obstacle.CHARGE : null,
        box.seal(Json.write(new Sought(known, subjects.unshared(known))), customerId),
        customerId);
    goOnAfter(customerId, Duration.ZERO);
  }

  void goOnAfter(String customerId, Duration delay) {
    dueWork.setInLane(
        KIND, UnitOfWork.current().accountId(), customerId, WallClock.now().plus(delay));
  }

  private State read(String customerId) {
    return sql.first(
            "select * from erasure where customer_id = ? for no key update",
            row -> {
              String sealed = row.getString("sealed_traces");
              return new State(
                  Duration.between(Sql.time(row, "requested_at"), WallClock.now()),
                  row.getInt("step"),
                  row.getString("reached"),
                  row.getString("waiting_for"),
                  sealed == null
                      ? new Sought(
                          PersonalDataMatcher.Known.nothing(), PersonalDataMatcher.Known.nothing())
                      : Json.read(box.open(sealed, customerId), Sought.class));
            },
            customerId)
        .orElseThrow();
  }
}

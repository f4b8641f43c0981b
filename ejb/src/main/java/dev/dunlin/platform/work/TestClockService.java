package dev.dunlin.platform.work;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.account.Account;
import dev.dunlin.platform.account.AccountService;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Reads and advances a sandbox account's clock. */
@Stateless
@TransactionAttribute(MANDATORY)
public class TestClockService {
  /** The body of an advance. */
  public record ClockAdvance(@NotNull Instant to) {}

  /** Whether all that is due up to the target has been done. */
  public enum ClockStatus {
    ADVANCING,
    READY
  }

  /** The clock. One that is not frozen follows real time. */
  public record TestClockView(
      String object,
      Instant now,
      ClockStatus status,
      boolean frozen,
      @Nullable Instant advancingTo) {}

  private static final int LONGEST_JUMP_YEARS = 10;

  @Inject Sql sql;
  @Inject AccountService accounts;
  @Inject CurrentAccount account;
  @Inject WorkRunner runner;

  public TestClockView get() {
    if (account.livemode()) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "sandbox_only",
          "Only a sandbox account has a test clock.",
          null);
    }
    sql.flushEntitiesIfAny(Account.class);
    return sql.first(
            "select frozen_time, clock_target from account where id = ?",
            row -> {
              Instant frozen = Sql.timeOrNull(row, "frozen_time");
              Instant target = Sql.timeOrNull(row, "clock_target");
              return new TestClockView(
                  "test_clock",
                  requireNonNullElse(frozen, WallClock.thisSecond()),
                  target == null ? ClockStatus.READY : ClockStatus.ADVANCING,
                  frozen != null,
                  target);
            },
            account.id())
        .orElseThrow();
  }

  /** Freezes a clock that was following real time. One that is advancing can be sent further. */
  public TestClockView advance(ClockAdvance request) {
    accounts.lockOwn();
    TestClockView clock = get();
    Instant earliest = requireNonNullElse(clock.advancingTo(), clock.now());
    if (request.to().isBefore(earliest)) {
      throw Refusal.invalid(
          "to", "must not be before " + earliest + ", as the clock only moves forward");
    }
    if (request
        .to()
        .isAfter(clock.now().atZone(ZoneOffset.UTC).plusYears(LONGEST_JUMP_YEARS).toInstant())) {
      throw Refusal.invalid("to", "must be at most " + LONGEST_JUMP_YEARS + " years ahead");
    }
    String accountId = account.id();
    sql.flushEntitiesIfAny(Account.class);
    sql.update(
        "update account set frozen_time = ?, clock_target = ? where id = ?",
        clock.now(),
        request.to(),
        accountId);
    UnitOfWork.current().afterCommit(() -> runner.wakeClock(accountId));
    return get();
  }
}

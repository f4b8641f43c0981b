package dev.dunlin.processor.sandbox;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The sandbox's record of charges and refunds, and what it answers about each. */
@ApplicationScoped
public class SandboxRecords {
  private static final Duration PENDING_FOR = Duration.ofDays(2);

  private record Entry(
      String key,
      SandboxToken token,
      Instant createdAt,
      long amountAtom,
      boolean captured,
      boolean confirmed,
      boolean cancelled) {
    Outcome outcomeAt(Instant now) {
      String reference = "sandbox_" + key;
      if (cancelled) {
        return new Outcome.Failed(reference, Outcome.CANCELLED, false);
      }
      Instant settlesAt = createdAt.plus(PENDING_FOR);
      Outcome accepted =
          captured
              ? new Outcome.Succeeded(reference, amountAtom)
              : new Outcome.Authorized(reference);
      return switch (token) {
        case OK, LOST_ANSWER -> accepted;
        case INSUFFICIENT_FUNDS -> new Outcome.Failed(reference, "insufficient_funds", false);
        case STOLEN_CARD -> new Outcome.Failed(reference, "stolen_card", true);
        case REQUIRES_ACTION -> confirmed ? accepted : new Outcome.RequiresAction(reference, null);
        case PENDING ->
            now.isBefore(settlesAt) ? new Outcome.Pending(reference, settlesAt) : accepted;
      };
    }
  }

  @Inject Sql sql;
  @Inject CurrentAccount account;

  /** Stands in for the customer who does what a charge was waiting for. */
  public void completeAction(String key) {
    sql.update(
        "update sandbox_charge set confirmed = true where key = ? and account_id = ?",
        key,
        account.id());
  }

  List<Outcome> charge(List<Gateway.ChargeCall> calls) {
    return enter(calls, false).stream()
        .map(
            entry ->
                entry.token() == SandboxToken.LOST_ANSWER
                    ? new Outcome.Unknown("the call timed out")
                    : entry.outcomeAt(account.now()))
        .toList();
  }

  Optional<Outcome> lookUp(String key) {
    return sql.first(
            "select * from sandbox_charge where key = ? for update", SandboxRecords::entry, key)
        .map(entry -> entry.outcomeAt(account.now()));
  }

  Outcome capture(Gateway.ChargeCall call, long amountAtom) {
    if (lookUp(call.key()).orElseThrow() instanceof Outcome.Authorized) {
      sql.update(
          "update sandbox_charge set captured = true, amount_atom = ? where key = ?",
          amountAtom,
          call.key());
    }
    return lookUp(call.key()).orElseThrow();
  }

  /** Like a bank debit on its way, a pending charge cannot be called back. */
  Outcome cancel(Gateway.ChargeCall call) {
    Outcome outcome = enter(List.of(call), true).get(0).outcomeAt(account.now());
    if (outcome instanceof Outcome.RequiresAction || outcome instanceof Outcome.Authorized) {
      sql.update("update sandbox_charge set cancelled = true where key = ?", call.key());
    }
    return lookUp(call.key()).orElseThrow();
  }

  /**
   * Enters the refund if it is new and the charge covers it, and cancels it if asked and still
   * pending.
   */
  Outcome refund(Gateway.RefundCall call, boolean cancel) {
    lookUp(call.chargeKey());
    sql.update(
        """
        insert into sandbox_refund (key, charge_key, amount_atom, settles_at)
        select ?, key, ?, case when token = 'PENDING' then ?::timestamptz end from sandbox_charge charge
        where key = ? and amount_atom >= ? + (
          select coalesce(sum(amount_atom), 0) from sandbox_refund where charge_key = charge.key and not cancelled)
        on conflict do nothing
        """,
        call.key(),
        call.amountAtom(),
        account.now().plus(PENDING_FOR),
        call.chargeKey(),
        call.amountAtom());
    if (cancel) {
      sql.update(
          "update sandbox_refund set cancelled = true where key = ? and settles_at > ?",
          call.key(),
          account.now());
    }
    return lookUpRefund(call.key()).orElse(new Outcome.Failed(null, "amount_too_large", false));
  }

  Optional<Outcome> lookUpRefund(String key) {
    String reference = "sandbox_" + key;
    return sql.first(
        "select * from sandbox_refund where key = ?",
        row -> {
          Instant settlesAt = Sql.timeOrNull(row, "settles_at");
          if (row.getBoolean("cancelled")) {
            return new Outcome.Failed(reference, Outcome.CANCELLED, false);
          }
          return settlesAt != null && account.now().isBefore(settlesAt)
              ? new Outcome.Pending(reference, settlesAt)
              : new Outcome.Succeeded(reference, row.getLong("amount_atom"));
        },
        key);
  }

  /** Enters the keys that are new, and returns each call's entry, locked. */
  private List<Entry> enter(List<Gateway.ChargeCall> calls, boolean cancelled) {
    Map<String, Entry> entries =
        sql
            .list(
                """
        insert into sandbox_charge (account_id, created_at, cancelled, key, token, amount_atom, currency, captured)
        select ?, ?, ?, * from unnest(?::text[], ?::text[], ?::bigint[], ?::text[], ?::boolean[])
        on conflict (key) do update set calls = sandbox_charge.calls + 1
        returning *
        """,
                SandboxRecords::entry,
                account.id(),
                account.now(),
                cancelled,
                Sql.column(calls, Gateway.ChargeCall::key),
                Sql.column(calls, call -> SandboxToken.of(call.token())),
                Sql.column(calls, Gateway.ChargeCall::amountAtom),
                Sql.column(calls, Gateway.ChargeCall::currency),
                Sql.column(calls, Gateway.ChargeCall::capture))
            .stream()
            .collect(Collectors.toMap(Entry::key, entry -> entry));
    return calls.stream().map(call -> requireNonNull(entries.get(call.key()))).toList();
  }

  private static Entry entry(ResultSet row) throws SQLException {
    return new Entry(
        row.getString("key"),
        SandboxToken.valueOf(row.getString("token")),
        Sql.time(row, "created_at"),
        row.getLong("amount_atom"),
        row.getBoolean("captured"),
        row.getBoolean("confirmed"),
        row.getBoolean("cancelled"));
  }
}

package dev.dunlin.processor.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.Outcome;
import dev.dunlin.processor.ProcessorKind;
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

/** Answers by the token, in transactions of its own and on the account's clock. */
@ApplicationScoped
public class SandboxGateway implements Gateway {
  private static final Duration PENDING_FOR = Duration.ofDays(2);

  private record Entry(String key, SandboxToken token, Instant createdAt, boolean cancelled) {
    Outcome outcomeAt(Instant now) {
      if (cancelled) {
        return new Outcome.Failed(Outcome.CANCELLED, false);
      }
      Instant settlesAt = createdAt.plus(PENDING_FOR);
      Outcome succeeded = new Outcome.Succeeded("sandbox_" + key);
      return switch (token) {
        case OK, LOST_ANSWER -> succeeded;
        case INSUFFICIENT_FUNDS -> new Outcome.Failed("insufficient_funds", false);
        case STOLEN_CARD -> new Outcome.Failed("stolen_card", true);
        case REQUIRES_ACTION -> new Outcome.RequiresAction();
        case PENDING -> now.isBefore(settlesAt) ? new Outcome.Pending(settlesAt) : succeeded;
      };
    }
  }

  @Inject Transactions transactions;
  @Inject Sql sql;
  @Inject CurrentAccount account;

  @Override
  public ProcessorKind kind() {
    return ProcessorKind.SANDBOX;
  }

  @Override
  public Card describe(String token) {
    return new Card(
        "Sandbox card (" + SandboxToken.of(token).text() + ")",
        Digests.sha256Hex(token.getBytes(UTF_8)).substring(0, 16));
  }

  @Override
  public List<Outcome> charge(Scope scope, List<ChargeCall> calls) {
    return transactions.call(
        scope,
        () ->
            enter(calls, false).stream()
                .map(
                    entry ->
                        entry.token() == SandboxToken.LOST_ANSWER
                            ? new Outcome.Unknown()
                            : entry.outcomeAt(account.now()))
                .toList());
  }

  @Override
  public Optional<Outcome> lookUp(Scope scope, String key) {
    return transactions.call(
        scope,
        () ->
            sql.first("select * from sandbox_charge where key = ?", SandboxGateway::entry, key)
                .map(entry -> entry.outcomeAt(account.now())));
  }

  @Override
  public Outcome cancel(Scope scope, ChargeCall call) {
    return transactions.call(
        scope,
        () -> {
          Outcome outcome = enter(List.of(call), true).get(0).outcomeAt(account.now());
          // Like a bank debit on its way, a pending charge cannot be called back.
          if (!(outcome instanceof Outcome.RequiresAction)) {
            return outcome;
          }
          sql.update("update sandbox_charge set cancelled = true where key = ?", call.key());
          return new Outcome.Failed(Outcome.CANCELLED, false);
        });
  }

  @Override
  public Outcome refund(Scope scope, RefundCall call) {
    return transactions.call(
        scope,
        () -> {
          sql.texts("select key from sandbox_charge where key = ? for update", call.chargeKey());
          sql.update(
              """
          insert into sandbox_refund (key, charge_key, amount_atom)
          select ?, key, ? from sandbox_charge charge
          where key = ? and amount_atom >= ? + (
            select coalesce(sum(amount_atom), 0) from sandbox_refund where charge_key = charge.key)
          on conflict do nothing
          """,
              call.key(),
              call.amountAtom(),
              call.chargeKey(),
              call.amountAtom());
          return sql.texts("select key from sandbox_refund where key = ?", call.key()).isEmpty()
              ? new Outcome.Failed("amount_too_large", false)
              : new Outcome.Succeeded("sandbox_" + call.key());
        });
  }

  /** Enters the keys that are new, and returns each call's entry, locked. */
  private List<Entry> enter(List<ChargeCall> calls, boolean cancelled) {
    Map<String, Entry> entries =
        sql
            .list(
                """
        insert into sandbox_charge (account_id, created_at, cancelled, key, token, amount_atom, currency)
        select ?, ?, ?, * from unnest(?::text[], ?::text[], ?::bigint[], ?::text[])
        on conflict (key) do update set calls = sandbox_charge.calls + 1
        returning key, token, created_at, cancelled
        """,
                SandboxGateway::entry,
                account.id(),
                account.now(),
                cancelled,
                Sql.column(calls, ChargeCall::key),
                Sql.column(calls, call -> SandboxToken.of(call.token())),
                Sql.column(calls, ChargeCall::amountAtom),
                Sql.column(calls, ChargeCall::currency))
            .stream()
            .collect(Collectors.toMap(Entry::key, entry -> entry));
    return calls.stream().map(call -> requireNonNull(entries.get(call.key()))).toList();
  }

  private static Entry entry(ResultSet row) throws SQLException {
    return new Entry(
        row.getString("key"),
        SandboxToken.valueOf(row.getString("token")),
        Sql.time(row, "created_at"),
        row.getBoolean("cancelled"));
  }
}

package dev.dunlin.report.books;

import dev.dunlin.invoice.BillingReason;
import dev.dunlin.invoice.DunningState;
import dev.dunlin.invoice.allocation.Allocation;
import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.memory.ByteLimit;
import dev.dunlin.processor.Outcome;
import dev.dunlin.report.journal.JournalSource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Reads sources. Each is read by one statement, so that its rows agree while billing goes on. */
@ApplicationScoped
public class JournalSources {
  /** A source that is parsed when it is asked for, so that an unreadable one fails alone. */
  record Unread(String id, Supplier<JournalSource> read) {}

  private record StoredNote(
      String id,
      Instant at,
      String lines,
      long dueAtom,
      long refundAtom,
      long balanceAtom,
      long outOfBandAtom,
      @Nullable String refundId) {}

  private static final Pattern CARRIED_LINE =
      Pattern.compile("Carried from invoice .*, too small to charge");

  /** A charge and a dispute do not store when they became final, so their events are asked. */
  private static final String CHARGES =
      """
      (select coalesce(json_agg(json_build_object(
         'id', c.id, 'amount_atom', coalesce(capture_atom, c.amount_atom), 'succeeded', c.status = 'SUCCEEDED', 'surplus_atom', c.surplus_atom,
         'at', extract(epoch from coalesce(
           case when c.status = 'SUCCEEDED' and not surplus then %s end,
           (select max(created_at) from event where aggregate_id = c.id and type in ('payment.succeeded', 'payment.failed')),
           c.created_at))::bigint,
         'refunds', (
           select coalesce(json_agg(json_build_object(
             'id', id, 'amount_atom', amount_atom, 'surplus_atom', refund.surplus_atom, 'left', status = 'SUCCEEDED',
             'at', extract(epoch from coalesce(processed_at, created_at))::bigint)), '[]')
           from refund where charge_id = c.id and status in ('SUCCEEDED', 'FAILED', 'CANCELLED')),
         'disputes', (
           select coalesce(json_agg(json_build_object(
             'id', id, 'amount_atom', amount_atom, 'surplus_atom', d.surplus_atom, 'left', true,
             'at', extract(epoch from coalesce((select max(created_at) from event where aggregate_id = d.id), created_at))::bigint)), '[]')
           from dispute d where charge_id = c.id and status = 'LOST')) order by c.id), '[]')
       from charge c
       where c.%s = source.id and (c.status = 'SUCCEEDED' or failure_code not in ('%s', 'authorization_expired'))) as charges
      """;

  private static final String INVOICES =
      """
      select id, customer_id, currency, number, lines, total_atom, balance_applied_atom, carried_atom, credited_due_atom,
             paid_atom + refunded_atom as paid_atom, paid_out_of_band, reason, last_failure_code, dunning,
             coalesce(allocations, '[]') as allocations, finalized_at, due_at, paid_at, voided_at, written_off_at,
             (select coalesce(json_agg(json_build_object(
                'id', id, 'at', extract(epoch from created_at)::bigint, 'lines', lines, 'due_atom', due_atom, 'refund_atom', refund_atom,
                'balance_atom', balance_atom, 'out_of_band_atom', out_of_band_atom, 'refund_id', refund_id) order by id), '[]')
              from credit_note where invoice_id = source.id) as notes,
             %s
      from invoice source where id = any(?) and finalized_at is not null
      """
          .formatted(CHARGES.formatted("source.paid_at", "invoice_id", Outcome.CANCELLED));

  private static final String ONE_TIME_PAYMENTS =
      "select id, customer_id, currency, %s from charge source where id = any(?)"
          .formatted(CHARGES.formatted("null::timestamptz", "id", Outcome.CANCELLED));

  @Inject Sql sql;

  /** The ids in their order, in groups that are small enough to read together. */
  List<List<String>> slices(Collection<String> sourceIds) {
    return ByteLimit.PAGE.slices(
        sql.sizes(
            """
            select wanted, coalesce((select octet_length(lines) from invoice where id = wanted), 0)
              + (select coalesce(sum(octet_length(lines)), 0) from credit_note where invoice_id = wanted)
            from unnest(?::text[]) wanted order by wanted collate "C"
            """,
            sourceIds));
  }

  List<Unread> of(Collection<String> sourceIds) {
    Map<Boolean, List<String>> ids =
        sourceIds.stream().collect(Collectors.groupingBy(id -> id.startsWith("in_")));
    List<Unread> sources = new ArrayList<>();
    ids.forEach(
        (areInvoices, some) ->
            sources.addAll(
                areInvoices
                    ? sql.list(INVOICES, row -> unread(row, invoice(row)), some)
                    : sql.list(ONE_TIME_PAYMENTS, row -> unread(row, null), some)));
    sources.sort(Comparator.comparing(Unread::id));
    return sources;
  }

  private static Unread unread(ResultSet row, @Nullable Supplier<JournalSource.Billed> invoice)
      throws SQLException {
    String id = row.getString("id");
    String customerId = row.getString("customer_id");
    String currency = row.getString("currency");
    String charges = row.getString("charges");
    return new Unread(
        id,
        () ->
            new JournalSource(
                id,
                customerId,
                new CurrencyCode(currency),
                invoice == null ? null : invoice.get(),
                Json.readList(charges, JournalSource.Attempt[].class)));
  }

  private Supplier<JournalSource.Billed> invoice(ResultSet row) throws SQLException {
    try {
      List<InvoiceLine> lines = Json.readList(row.getString("lines"), InvoiceLine[].class);
      JournalSource.Billed invoice =
          new JournalSource.Billed(
              row.getString("number"),
              lines,
              carriedLineIds(row.getString("customer_id"), lines),
              row.getLong("total_atom"),
              row.getLong("balance_applied_atom"),
              Json.readList(row.getString("allocations"), Allocation[].class).stream()
                  .filter(made -> made.source() == Allocation.Source.BALANCE)
                  .toList(),
              row.getLong("carried_atom"),
              row.getLong("credited_due_atom"),
              row.getLong("paid_atom"),
              row.getBoolean("paid_out_of_band"),
              row.getString("reason").equals(BillingReason.SUBSCRIPTION_CREATE.name()),
              row.getString("last_failure_code") != null,
              Json.readNullable(row.getString("dunning"), DunningState.class),
              Sql.time(row, "finalized_at"),
              Sql.time(row, "due_at"),
              Sql.timeOrNull(row, "paid_at"),
              Sql.timeOrNull(row, "voided_at"),
              Sql.timeOrNull(row, "written_off_at"),
              Json.readList(row.getString("notes"), StoredNote[].class).stream()
                  .map(JournalSources::note)
                  .toList());
      return () -> invoice;
    } catch (JacksonException unreadable) {
      return () -> {
        throw unreadable;
      };
    }
  }

  /**
   * Only its words mark such a line, and anyone can type those, so the earlier invoice must agree.
   */
  private Set<String> carriedLineIds(String customerId, List<InvoiceLine> lines) {
    return lines.stream()
        .filter(line -> CARRIED_LINE.matcher(line.description()).matches())
        .filter(
            line ->
                !sql.texts(
                        """
            select id from invoice
            where customer_id = ? and carried_atom = ? and 'Carried from invoice ' || number || ', too small to charge' = ?
            """,
                        customerId,
                        line.totalAmountAtom(),
                        line.description())
                    .isEmpty())
        .map(InvoiceLine::id)
        .collect(Collectors.toSet());
  }

  private static JournalSource.Note note(StoredNote note) {
    return new JournalSource.Note(
        note.id(),
        note.at(),
        Json.readList(note.lines(), JournalSource.NoteLine[].class),
        note.dueAtom(),
        note.refundAtom(),
        note.balanceAtom(),
        note.outOfBandAtom(),
        note.refundId());
  }
}

package dev.dunlin.erasure;

import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Erases the rows that belong to the customer. Hold their lock. */
@ApplicationScoped
public class OwnedRowErasure {
  private static final List<String> BY_CUSTOMER =
      List.of(
          "update customer set name = null, email = null, address = null, tax_id = null, external_id = null, metadata = null where id = ?",
          "update payment_method set label = '"
              + PersonalDataMatcher.ERASED
              + "', fingerprint = null, metadata = null where customer_id = ?",
          "update subscription set description = null, metadata = null where customer_id = ?",
          "update invoice set description = null, metadata = null where customer_id = ?",
          "update invoice_item set metadata = null where customer_id = ?",
          "update payment_intent set description = null, action_url = null, metadata = null where customer_id = ?",
          "update charge set action_url = null where customer_id = ?",
          "update refund set metadata = null where customer_id = ?",
          "update credit_note set memo = null, metadata = null where customer_id = ?",
          "update mandate set metadata = null where customer_id = ?",
          "delete from portal_session where customer_id = ?",
          "delete from finding where object_id in (select id from email where customer_id = ?)",
          "delete from due_work where subject_id in (select id from email where customer_id = ?)",
          "delete from email where customer_id = ?");

  private static final List<String> BY_OBJECTS =
      List.of(
          "update due_work set last_error = null where subject_id = any(?) and last_error is not null",
          "update finding set resolution = null where object_id = any(?)",
          """
          update import_note note set cause = '%s' from import_key made
          where (note.import_id, note.row_number) = (made.import_id, made.row_number) and object_id = any(?)
          """
              .formatted(PersonalDataMatcher.ERASED),
          "delete from import_key where object_id = any(?)");

  /** Stripe's token is ids only, which its payments are looked up by. */
  private static final String TOKENS =
      """
      update payment_method method
      set token = case kind when 'SANDBOX' then split_part(token, ':', 1) else 'erased' end
      from processor
      where processor.id = processor_id and kind <> 'STRIPE' and customer_id = ?
        and not exists (select from charge where customer_id = method.customer_id and payment_method_id = method.id
                        and kind <> 'SANDBOX' and status not in ('SUCCEEDED', 'FAILED'))
      """;

  @Inject Sql sql;

  /** Returns whether a charge is in flight, which may need its token and bring more to erase. */
  boolean erase(DataSubject subject) {
    String customerId = subject.customerId();
    List<String> ids = subject.objectIds();
    PersonalDataMatcher matcher = subject.matcher();
    PersonalDataRedaction redaction = new PersonalDataRedaction(matcher);
    UnaryOperator<String> redact = json -> redaction.of(json, "");
    BY_CUSTOMER.forEach(statement -> sql.update(statement, customerId));
    BY_OBJECTS.forEach(statement -> sql.update(statement, ids));
    rewrite("subscription", "arrangements", ids, redact);
    rewrite("subscription", "billed_elsewhere", ids, redact);
    rewrite("invoice", "parties", ids, redact);
    rewrite("invoice", "lines", ids, redact);
    rewrite("invoice_item", "line", ids, redact);
    rewrite("credit_note", "lines", ids, redact);
    rewrite("credit_note", "reason", ids, matcher::mask);
    rewrite(
        "finding",
        "message",
        sql.texts("select id from finding where object_id = any(?)", ids),
        matcher::mask);
    rewrite(
        "finding_sighting",
        "message",
        sql.texts(
            "select id from finding_sighting where finding_id in (select id from finding where object_id = any(?))",
            ids),
        matcher::mask);
    rewrite(
        "job_run",
        "failure_error",
        sql.texts(
            "select id from job_run where failure_error is not null and (failure_account_id is null or failure_account_id = (select account_id from customer where id = ?))",
            customerId),
        matcher::mask);
    eraseCheckouts(ids, matcher);
    sql.update(
        """
        update usage_event set id = 'erased_' || gen_random_uuid()
        where customer_id = ? and exists (select from unnest(?::text[]) trace where strpos(lower(id), lower(trace)) > 0)
        """,
        customerId,
        matcher.phrases());
    sql.update(TOKENS, customerId);
    return !sql.texts(
            "select id from charge where customer_id = ? and status not in ('SUCCEEDED', 'FAILED') limit 1",
            customerId)
        .isEmpty();
  }

  /** Among the ids may be payments too, which like sessions can name a URL for their webhooks. */
  void eraseCheckouts(List<String> ids, PersonalDataMatcher matcher) {
    PersonalDataRedaction redaction = new PersonalDataRedaction(matcher);
    sql.update(
        "update checkout_session set customer_email = null, metadata = null where id = any(?)",
        ids);
    rewrite("checkout_session", "request", ids, json -> redaction.of(json, ""));
    rewrite("checkout_session", "quote", ids, json -> redaction.of(json, ""));
    rewrite(
        "webhook_endpoint",
        "url",
        sql.texts("select endpoint_id from payment_webhook where payment_id = any(?)", ids),
        url -> withMaskedQuery(url, matcher));
  }

  /** The host and path may serve other payments. */
  private static String withMaskedQuery(String url, PersonalDataMatcher matcher) {
    int query = url.indexOf('?');
    return query < 0
        ? url
        : url.substring(0, query)
            + matcher.mask(url.substring(query)).replace(PersonalDataMatcher.ERASED, "erased");
  }

  private void rewrite(String table, String column, List<String> ids, UnaryOperator<String> edit) {
    sql.forEach(
        "select id, %2$s from %1$s where id = any(?) and %2$s is not null".formatted(table, column),
        row -> Map.entry(row.getString(1), row.getString(2)),
        stored -> {
          String edited = edit.apply(stored.getValue());
          if (!edited.equals(stored.getValue())) {
            sql.update(
                "update %s set %s = ? where id = ?".formatted(table, column),
                edited,
                stored.getKey());
          }
        },
        ids);
  }
}

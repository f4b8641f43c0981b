package dev.dunlin.erasure;

import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.json.Json;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Gathers what a customer owns and has been known by, before that is erased. */
@ApplicationScoped
public class DataSubjects {
  private static final List<String> OWNED =
      List.of(
          "payment_method",
          "subscription",
          "invoice",
          "invoice_item",
          "payment_intent",
          "charge",
          "refund",
          "dispute",
          "credit_note",
          "mandate",
          "discount",
          "checkout_session",
          "email");

  /** Each row is a party, as in a customer's JSON. */
  private static final String PARTIES =
      """
      with theirs as (select ?::text collate "C" as id)
      select json_build_object('name', name, 'email', email, 'address', address::json, 'tax_id', tax_id,
                               'external_id', external_id)::text
      from customer join theirs using (id)
      union select unnest(array[data, previous_attributes]) from event, theirs
        where aggregate_id = theirs.id and aggregate_type = 'customer'
      union select readable_json(parties) ->> 'buyer' from invoice, theirs where customer_id = theirs.id
      union select json_build_object('email', recipient)::text from email, theirs where customer_id = theirs.id
      union select json_build_object('email', customer_email)::text from checkout_session, theirs
        where customer_id = theirs.id
      """;

  /** A sandbox's tokens are everybody's. */
  private static final String REFERENCES =
      """
      with theirs as (select ?::text collate "C" as id)
      select part from payment_method join processor on processor.id = processor_id, theirs,
        unnest(case kind when 'STRIPE' then (string_to_array(token, '/'))[:2] else array[token] end) part
      where customer_id = theirs.id and kind <> 'SANDBOX'
      union select reference from charge, theirs where customer_id = theirs.id and reference is not null
      union select reference from refund, theirs where customer_id = theirs.id and reference is not null
      union select reference from dispute, theirs where customer_id = theirs.id
      """;

  private static final List<String> DETAILS =
      List.of("/name", "/tax_id", "/external_id", "/address/line1", "/address/line2");

  @Inject Sql sql;
  @Inject CurrentAccount account;

  /** Adds to what earlier passes have found. */
  void learn(String customerId, PersonalDataMatcher.Known known) {
    known.references().addAll(sql.texts(REFERENCES, customerId));
    sql.forEach(
        PARTIES,
        row -> Json.object(row.getString(1)),
        fields -> {
          addIfText(fields.path("email"), known.emails());
          DETAILS.forEach(pointer -> addIfText(fields.at(pointer), known.details()));
        },
        customerId);
  }

  /**
   * What another customer is known by as well says nothing of whom someone else's text is about.
   */
  PersonalDataMatcher.Known unshared(PersonalDataMatcher.Known known) {
    Set<String> shared =
        Set.copyOf(
            sql.texts(
                """
                select distinct trace from customer, unnest(array[name, email, tax_id, external_id,
                    readable_json(address) ->> 'line1', readable_json(address) ->> 'line2']) held,
                  unnest(?::text[]) trace
                where account_id = ? and not deleted and lower(held) = lower(trace)
                """,
                Stream.concat(known.emails().stream(), known.details().stream()).toList(),
                account.id()));
    return new PersonalDataMatcher.Known(
        without(known.emails(), shared), known.references(), without(known.details(), shared));
  }

  DataSubject of(String customerId, PersonalDataMatcher.Known known) {
    List<String> ids = new ArrayList<>(List.of(customerId));
    for (String table : OWNED) {
      ids.addAll(sql.texts("select id from " + table + " where customer_id = ?", customerId));
    }
    return new DataSubject(account.id(), customerId, ids, new PersonalDataMatcher(known, ids));
  }

  private static Set<String> without(Set<String> all, Set<String> some) {
    return all.stream().filter(text -> !some.contains(text)).collect(Collectors.toSet());
  }

  private static void addIfText(JsonNode value, Set<String> texts) {
    if (value.isString() && !value.asString().isBlank()) {
      texts.add(value.asString());
    }
  }
}

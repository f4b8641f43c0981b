package dev.dunlin.web.console.billing;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.CustomerService;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.search.AccountSearch;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the customer that someone means by a name, an email or an id, in filters and in forms. */
@ApplicationScoped
public class CustomerPicker {
  static final String FILTER = "customer";
  private static final String FIELD = "customer_id";
  private static final PageRequest SUGGESTED = new PageRequest(50, null, null);

  @Inject AccountSearch search;
  @Inject CustomerService customers;
  @Inject NamedLinks names;

  /** Adds a list that the query may narrow to a customer. If several match, it asks which. */
  public Screen narrow(Visit visit, Screen screen, Function<@Nullable String, Listing<?>> list) {
    String typed = visit.filter(FILTER);
    List<AccountSearch.Hit> matches = typed == null ? List.of() : matches(typed);
    String path = visit.call().path();
    if (matches.size() > 1) {
      return screen
          .add(
              "Which customer?",
              SearchPages.table(matches, "Customer", "Email")
                  .link(
                      hit ->
                          path + visit.query().with(FILTER, null).with(FIELD, hit.id()).asQuery()),
              Ui.button("Clear filters", path))
          .add(matches.size() == AccountSearch.MOST_HITS ? Ui.quiet(SearchPages.MORE_MATCH) : null);
    }
    String customerId =
        typed == null
            ? visit.filter(FIELD)
            : matches.stream().map(AccountSearch.Hit::id).findFirst().orElse(typed);
    List<String> owners =
        Stream.of(customerId, visit.filter("subscription_id"), visit.filter("invoice_id"))
            .filter(id -> id != null && Ids.isWellFormed(id))
            .toList();
    if (!owners.isEmpty()) {
      screen.subtitle(
          Ui.row("Only for", names.of(owners).links(owners), Ui.button("Show all", path)));
    }
    return screen.add(list.apply(customerId).filter(FILTER, "Customer"));
  }

  /** A form for the customer whom the query names, or with a field that asks. */
  public Form form(Visit visit, String title) {
    Form form = Form.titled(title);
    String given = visit.filter(FIELD);
    if (given != null) {
      return form.note(Facts.of("Customer", BillingBlocks.nameOf(customers.get(given))))
          .fixed(FIELD, given);
    }
    List<CustomerView> newest = customers.list(null, null, SUGGESTED).data();
    return form.text(
            FIELD,
            "Customer",
            Form.options(
                newest,
                customer -> requireNonNullElse(customer.email(), BillingBlocks.nameOf(customer)),
                BillingBlocks::nameOf))
        .required()
        .hint("A name, an email or an ID.");
  }

  /** The input of such a form, with the customer's id in place of what was typed. */
  public SubmittedForm resolve(Visit visit, SubmittedForm input) {
    String typed = input.text(FIELD);
    if (visit.filter(FIELD) != null || Ids.isWellFormed(typed)) {
      return input;
    }
    // Money moves on this, so the start of a name is not enough.
    List<AccountSearch.Hit> matches = exactly(typed, search.customers(typed).data());
    if (matches.size() != 1) {
      throw Refusal.invalid(
          FIELD,
          matches.isEmpty()
              ? "must be the whole name, email or ID of a customer"
              : "matches several customers; give an ID, or start from the customer's page");
    }
    return input.with(FIELD, matches.get(0).id());
  }

  private List<AccountSearch.Hit> matches(String typed) {
    List<AccountSearch.Hit> all = search.customersWithDeleted(typed).data();
    List<AccountSearch.Hit> exact = exactly(typed, all);
    return exact.isEmpty() ? all : exact;
  }

  private static List<AccountSearch.Hit> exactly(String typed, List<AccountSearch.Hit> hits) {
    return hits.stream()
        .filter(hit -> typed.equalsIgnoreCase(hit.name()) || typed.equalsIgnoreCase(hit.detail()))
        .toList();
  }
}

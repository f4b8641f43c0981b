package dev.dunlin.web.console.billing;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.Page;
import dev.dunlin.search.AccountSearch;
import dev.dunlin.search.ObjectNames;
import dev.dunlin.search.ShortIds;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The answer to the search box. An id, or text that matches one thing, leads straight to it. */
@ApplicationScoped
public class SearchPages implements ConsolePages {
  public static final String MORE_MATCH =
      "More customers match. Type more of the name to find them.";

  @Inject AccountSearch search;
  @Inject ObjectNames names;
  @Inject ShortIds shortIds;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("search", this::results);
  }

  static Listing<AccountSearch.Hit> table(
      List<AccountSearch.Hit> hits, String name, String detail) {
    return Listing.of(hits)
        .column(name, hit -> hit.isDeleted() ? hit.name() + " (deleted)" : hit.name())
        .column(detail, AccountSearch.Hit::detail)
        .column("ID", hit -> Ui.mono(hit.id()));
  }

  private Reply results(Visit visit) {
    String typed = visit.filter("q");
    Screen screen = Screen.titled("Search");
    if (typed == null) {
      return screen.add(advice("What are you looking for?"));
    }
    String id = shortIds.find(typed).orElseGet(() -> idIn(typed));
    Optional<String> ofId = visit.urlOf(id);
    if (ofId.isPresent()) {
      ObjectNames.ObjectName name = names.of(List.of(id)).get(id);
      boolean isGone = id.startsWith("cus_") && name != null && name.isDeleted();
      return new Reply.Redirect(isGone ? invoicesOf(id) : ofId.get());
    }
    Page<AccountSearch.Hit> customers = search.customersWithDeleted(typed);
    List<AccountSearch.Hit> invoices = search.invoices(typed);
    List<AccountSearch.Hit> notes = search.creditNotes(typed);
    List<AccountSearch.Hit> catalogue = search.catalogue(typed);
    List<AccountSearch.Hit> all =
        Stream.of(customers.data(), invoices, notes, catalogue).flatMap(List::stream).toList();
    if (all.size() == 1) {
      return new Reply.Redirect(pathOf(visit, all.get(0)));
    }
    screen.subtitle("For “" + typed + "”");
    group(visit, screen, "Invoices", table(invoices, "Number", "Customer"));
    group(visit, screen, "Credit notes", table(notes, "Number", "Customer"));
    group(visit, screen, "Customers", table(customers.data(), "Name", "Email"));
    screen.add(customers.hasMore() ? Ui.quiet(MORE_MATCH) : null);
    group(visit, screen, "Catalogue", table(catalogue, "Name", "Kind"));
    if (all.isEmpty() && ShortIds.isShortId(typed)) {
      return screen.add(
          Ui.empty(
              "Nothing matches",
              "A shortened ID is looked for among the newest "
                  + Phrases.number(ShortIds.REACH)
                  + " objects of its kind. Try the whole ID.",
              null));
    }
    return screen.add(all.isEmpty() ? advice("Nothing matches") : null);
  }

  /** An id that is pasted from a message or a log brings quotes or a full stop with it. */
  private static String idIn(String typed) {
    List<String> words =
        Stream.of(typed.toLowerCase(Locale.ROOT).split("[\\s\\p{P}&&[^_]]+"))
            .filter(word -> !word.isEmpty())
            .toList();
    return words.size() == 1 && Ids.isWellFormed(words.get(0)) ? words.get(0) : typed;
  }

  private static void group(
      Visit visit, Screen screen, String heading, Listing<AccountSearch.Hit> table) {
    if (!table.lines().isEmpty()) {
      screen.add(heading, table.link(hit -> pathOf(visit, hit)));
    }
  }

  private static String pathOf(Visit visit, AccountSearch.Hit hit) {
    return hit.isDeleted() ? invoicesOf(hit.id()) : visit.urlOf(hit.id()).orElseThrow();
  }

  /** A deleted customer has no page. */
  private static String invoicesOf(String customerId) {
    return "invoices?customer_id=" + customerId;
  }

  private static Ui.Empty advice(String title) {
    return Ui.empty(
        title,
        "Type an ID, an invoice number, a product or a promotion code, or any part of a customer's name or email.",
        null);
  }
}

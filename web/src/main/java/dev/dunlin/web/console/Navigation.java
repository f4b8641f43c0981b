package dev.dunlin.web.console;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.account.AccountView;
import dev.dunlin.web.console.request.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sidebar. An entry appears if the user may open its page. */
public final class Navigation {
  /** {@code icon} is a symbol of {@code icons.svg}. */
  public record Item(String label, String icon, String url, boolean isCurrent) {}

  /** Entries under a heading, which may be empty. */
  public record Group(String heading, List<Item> items) {}

  /** {@code others} are the first segments of further pages that belong to the entry. */
  private record Entry(String group, String label, String icon, String path, String others) {}

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry("", "Home", "home", "", ""),
          new Entry("", "Customers", "customer", "customers", "payment-methods mandates"),
          new Entry("", "Subscriptions", "repeat", "subscriptions", ""),
          new Entry("", "Invoices", "invoice", "invoices", "credit-notes invoice-items"),
          new Entry("", "Payments", "card", "payments", "charges refunds disputes"),
          new Entry("", "Reports", "chart", "reports", ""),
          new Entry("Billing", "Products", "box", "products", "prices meters"),
          new Entry("Billing", "Coupons", "tag", "coupons", "promotion-codes"),
          new Entry("Billing", "Tax rates", "percent", "tax-rates", ""),
          new Entry("Billing", "Dunning", "bell", "dunning", ""),
          new Entry("Billing", "Emails", "mail", "emails", ""),
          new Entry("Billing", "Imports", "upload", "imports", "exports"),
          new Entry("Developers", "Webhooks", "send", "webhooks", "deliveries incoming sources"),
          new Entry("Developers", "Events", "pulse", "events", ""),
          new Entry("Developers", "API keys", "key", "api-keys", ""),
          new Entry("Developers", "Test clock", "clock", "test-clock", ""),
          new Entry("Operations", "Findings", "flag", "findings", "parked-work"),
          new Entry("Operations", "Settings", "sliders", "settings", "processors actions"),
          new Entry(
              "All accounts",
              "Batch jobs",
              "layers",
              "/jobs",
              "/executions /findings /parked-work"),
          new Entry("All accounts", "Users", "shield", "/users", "/actions"));

  private Navigation() {}

  static List<Group> of(Visit visit, @Nullable AccountView account) {
    Map<String, List<Item>> groups = new LinkedHashMap<>();
    for (Entry entry : ENTRIES) {
      if (entry.path().startsWith("/") || isIn(account, entry)) {
        String url = url(account, entry.path());
        if (visit.may(url)) {
          groups
              .computeIfAbsent(entry.group(), heading -> new ArrayList<>())
              .add(new Item(entry.label(), entry.icon(), url, isCurrent(visit, account, entry)));
        }
      }
    }
    return groups.entrySet().stream()
        .map(group -> new Group(group.getKey(), group.getValue()))
        .toList();
  }

  private static boolean isIn(@Nullable AccountView account, Entry entry) {
    return account != null && !(account.livemode() && entry.path().equals("test-clock"));
  }

  private static boolean isCurrent(Visit visit, @Nullable AccountView account, Entry entry) {
    String here = visit.call().path();
    return entry.path().isEmpty()
        ? here.equals(url(account, ""))
        : Arrays.stream((entry.path() + " " + entry.others()).strip().split(" ", -1))
            .anyMatch(path -> (here + "/").startsWith(url(account, path) + "/"));
  }

  private static String url(@Nullable AccountView account, String path) {
    return path.startsWith("/")
        ? ConsoleRoutes.ROOT + path
        : Visit.urlIn(requireNonNull(account).id(), path);
  }
}

package dev.dunlin.web.console.dunning;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.dunning.DunningProfileService;
import dev.dunlin.dunning.DunningProfileView;
import dev.dunlin.dunning.ExampleCycle;
import dev.dunlin.dunning.ProfileAssignments;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.PriceWords;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Dunning profiles, each with its schedule drawn and what it is assigned to. */
@ApplicationScoped
public class ProfilePages implements ConsolePages {
  static final Map<String, String> CYCLES =
      Form.options(
          "daily",
          "Daily cycles",
          "short",
          "Cycles of 2 to 6 days",
          "medium",
          "Cycles of a week to a month",
          "long",
          "Cycles longer than a month");
  static final Map<String, String> ENDINGS =
      Form.options(
          "cancel",
          "Is cancelled",
          "leave_active",
          "Stays past due, and is still billed",
          "mark_unpaid",
          "Becomes unpaid, and is not billed",
          "pause",
          "Is paused until the invoice is paid");
  static final Map<String, String> INVOICE_ENDINGS =
      Form.options("mark_uncollectible", "Is written off", "leave_open", "Stays open");

  @Inject DunningProfileService profiles;
  @Inject ProfileAssignments assignments;
  @Inject PriceService prices;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("dunning", this::list);
    routes.page("dunning/{id}", this::show).shows("dp");
  }

  /** The drawing, and the same in words. */
  static Object schedule(DunningProfileView profile) {
    ExampleCycle cycle = ExampleCycle.of(profile);
    List<ExampleCycle.Try> tries = cycle.tries();
    return Ui.stack(
        new ScheduleDrawing(cycle),
        Ui.quiet(
            ScheduleDrawing.summary(cycle)
                + ", for a subscription that is billed every "
                + cycle.interval()
                + " and never pays."),
        Listing.of(IntStream.range(0, tries.size()).boxed().toList())
            .column("Charge", ScheduleDrawing::name)
            .column("After", i -> i == 0 ? null : tries.get(i).after())
            .column(
                "Email",
                i -> Optional.ofNullable(tries.get(i).email()).map(Phrases::words).orElse(null))
            .column(
                "The subscription",
                i ->
                    i == tries.size() - 1
                        ? ending(profile)
                        : i + 1 == profile.pastDueAfterFailures() ? "Becomes past due" : null));
  }

  private Screen list(Visit visit) {
    Page<DunningProfileView> page =
        profiles.list(
            visit.filter("status", DunningProfileView.ProfileStatus.class), visit.paging());
    Set<String> taken = assignments.assignedResources();
    Map<String, List<String>> uses =
        page.data().stream()
            .collect(Collectors.toMap(DunningProfileView::id, profile -> uses(profile, taken)));
    boolean showsArchived = "archived".equals(visit.filter("status"));
    return Screen.titled(showsArchived ? "Archived dunning profiles" : "Dunning")
        .subtitle(
            "When a payment fails, a profile says when to try again, what to email, and what to do at the end.")
        .primary("Create profile", "dunning/new")
        .button(
            showsArchived ? "Show active" : "Show archived",
            showsArchived ? "dunning" : "dunning?status=archived")
        .add(
            Listing.of(page)
                .link(row -> "dunning/" + row.id())
                .column(
                    "Profile",
                    row ->
                        Ui.row(
                            row.name(),
                            row.isSystemDefault() ? Ui.badge("System", Tone.NEUTRAL) : null))
                .column("Schedule", row -> ScheduleDrawing.summary(ExampleCycle.of(row)))
                .column("Then the subscription", ProfilePages::ending)
                .column("Used for", row -> uses.get(row.id())));
  }

  private Screen show(Visit visit) {
    DunningProfileView profile = profiles.get(visit.id());
    String path = "dunning/" + profile.id();
    boolean isActive = profile.status() == DunningProfileView.ProfileStatus.ACTIVE;
    Page<ProfileAssignments.DunningAssignmentView> assigned =
        assignments.list(profile.id(), visit.paging());
    Map<String, Object> targets = targets(assigned.data());
    boolean isTheDefault = isTheDefault(profile, assignments.assignedResources());
    Screen screen =
        Screen.titled(profile.name())
            .under("Dunning", "dunning")
            .badge(profile.isSystemDefault() ? Ui.badge("System", Tone.NEUTRAL) : profile.status())
            .subtitle(profile.description())
            .when(
                isActive && !profile.isSystemDefault(),
                page -> page.button("Edit", path + "/edit").danger("Archive", path + "/archive"))
            .button("Copy", path + "/copy")
            .add(unsendableEmails(profile))
            .add("Schedule", schedule(profile))
            .when(
                isActive,
                page ->
                    page.add(
                        "Assigned to",
                        Listing.of(assigned)
                            .column("Price or cycle", row -> targets.get(row.id()))
                            .column("Since", row -> Ui.date(row.createdAt()))
                            .actions(
                                row ->
                                    Ui.button(
                                        "Remove", path + "/assignments/" + row.id() + "/remove"))
                            .empty(
                                "Nothing",
                                isTheDefault
                                    ? "It is the default for its cycle length all the same."
                                    : "Assign it to a price or a cycle length to use it."),
                        Ui.button("Assign", path + "/assign")));
    return BillingBlocks.details(
        screen,
        Facts.of("At the end, the subscription", ending(profile))
            .and(
                "At the end, the invoice",
                INVOICE_ENDINGS.get(Json.name(profile.invoiceStatusOnFailure())))
            .and("Most retries", profile.maxRetries())
            .and("Stops before the next renewal", profile.boundedByCycle())
            .andIfAny(
                "Stops after",
                profile.maxWindowHours() == null
                    ? null
                    : Duration.ofHours(profile.maxWindowHours()))
            .and("Sends emails", profile.enableEmails()),
        profile.id(),
        profile.createdAt(),
        profile.metadata());
  }

  private static @Nullable Object unsendableEmails(DunningProfileView profile) {
    List<String> problems =
        profile.policy().unsendableEmails().entrySet().stream()
            .map(
                email ->
                    "Email %d is never sent. It follows %s."
                        .formatted(email.getKey() + 1, email.getValue()))
            .toList();
    return problems.isEmpty() ? null : Ui.alert(Tone.WARN, problems);
  }

  /** A system profile gives way to one that is assigned to its cycle length. */
  private static boolean isTheDefault(DunningProfileView profile, Set<String> taken) {
    return profile.cycleLength() != null && !taken.contains(Json.name(profile.cycleLength()));
  }

  private List<String> uses(DunningProfileView profile, Set<String> taken) {
    List<String> uses = new ArrayList<>();
    if (profile.cycleLength() != null && isTheDefault(profile, taken)) {
      uses.add(CYCLES.get(Json.name(profile.cycleLength())) + ", by default");
    }
    List<String> assigned =
        assignments
            .list(profile.id(), BillingBlocks.MANY)
            .map(ProfileAssignments.DunningAssignmentView::resourceId)
            .data();
    assigned.stream().filter(CYCLES::containsKey).map(CYCLES::get).forEach(uses::add);
    long priceCount = assigned.stream().filter(resource -> !CYCLES.containsKey(resource)).count();
    if (priceCount > 0) {
      uses.add(Phrases.count(priceCount, "price"));
    }
    return uses;
  }

  private Map<String, Object> targets(List<ProfileAssignments.DunningAssignmentView> assigned) {
    BillablePrices billablePrices =
        prices.billable(
            assigned.stream()
                .map(ProfileAssignments.DunningAssignmentView::resourceId)
                .filter(Ids::isWellFormed)
                .toList());
    Map<String, Object> targets = new HashMap<>();
    for (ProfileAssignments.DunningAssignmentView assignment : assigned) {
      String resource = assignment.resourceId();
      targets.put(
          assignment.id(),
          assignment.resourceType() == ProfileAssignments.ResourceType.PRICE
              ? Ui.named(
                  PriceWords.label(billablePrices.of(resource).productName(), prices.get(resource)),
                  resource)
              : CYCLES.getOrDefault(resource, resource));
    }
    return targets;
  }

  private static @Nullable String ending(DunningProfileView profile) {
    return ENDINGS.get(Json.name(profile.terminationAction()));
  }
}

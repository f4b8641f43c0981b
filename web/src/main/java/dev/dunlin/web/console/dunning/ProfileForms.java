package dev.dunlin.web.console.dunning;

import dev.dunlin.dunning.DunningProfileService;
import dev.dunlin.dunning.DunningProfileView;
import dev.dunlin.dunning.EmailTemplate;
import dev.dunlin.dunning.ProfileAssignments;
import dev.dunlin.dunning.ProfileSettings;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Creates, changes, copies, assigns and archives dunning profiles. */
@ApplicationScoped
public class ProfileForms implements ConsolePages {
  private static final int EMAIL_ROWS = 6;

  @Inject DunningProfileService profiles;
  @Inject ProfileAssignments assignments;
  @Inject FormChoices choices;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("dunning/new", this::create);
    routes.action("dunning/{id}/edit", this::edit);
    routes.action(
        "dunning/{id}/copy",
        visit ->
            Form.titled("Copy a dunning profile")
                .text("name", "Name")
                .required()
                .value("Copy of " + profiles.get(visit.id()).name())
                .submit(
                    "Copy profile",
                    input ->
                        ActionResult.to(
                            "dunning/"
                                + profiles
                                    .copy(
                                        visit.id(),
                                        input.as(DunningProfileService.ProfileCopy.class))
                                    .id(),
                            "The profile is copied.")));
    routes.action(
        "dunning/{id}/archive",
        visit ->
            BillingBlocks.confirmation(
                    "Archive a dunning profile",
                    "Its assignments are removed. Retries that have begun go on as they were planned.",
                    "Archive profile",
                    () -> profiles.archive(visit.id()),
                    ActionResult.to("dunning/" + visit.id(), "The profile is archived."))
                .danger());
    routes.action("dunning/{id}/assign", this::assign);
    routes.action(
        "dunning/{id}/assignments/{assignment}/remove",
        visit ->
            BillingBlocks.confirmation(
                "Remove an assignment",
                "Payments that fail from now on take the next profile that applies.",
                "Remove assignment",
                () -> assignments.remove(visit.id(), visit.variable("assignment")),
                ActionResult.to("dunning/" + visit.id(), "The assignment is removed.")));
  }

  private Form create(Visit visit) {
    Function<SubmittedForm, DunningProfileView> create =
        input -> sendable(profiles.create(input.as(ProfileSettings.class)));
    return fields(
            Form.titled("Create a dunning profile").from(Map.of("enable_emails", true)), EMAIL_ROWS)
        .preview(input -> ProfilePages.schedule(create.apply(input)))
        .submit(
            "Create profile",
            input ->
                ActionResult.to(
                    "dunning/" + create.apply(input).id(),
                    "The profile is created. Assign it to use it."));
  }

  private Form edit(Visit visit) {
    DunningProfileView profile = profiles.get(visit.id());
    Function<SubmittedForm, DunningProfileView> update =
        input -> sendable(profiles.update(profile.id(), input.patch(ProfileSettings.class)));
    return fields(
            Form.titled("Edit a dunning profile").from(profile),
            Math.max(EMAIL_ROWS, profile.emailMap().size()))
        .preview(input -> ProfilePages.schedule(update.apply(input)))
        .submit(
            "Save",
            input ->
                ActionResult.to(
                    "dunning/" + update.apply(input).id(),
                    "Saved, for payments that fail from now on."));
  }

  /** The API takes an email that is never sent, with a warning. A person can mend it at once. */
  private static DunningProfileView sendable(DunningProfileView profile) {
    profile
        .policy()
        .unsendableEmails()
        .forEach(
            (position, problem) -> {
              throw Refusal.invalid("email_map[" + position + "].retry_step", problem);
            });
    return profile;
  }

  private static Form fields(Form form, int emailRows) {
    form.text("name", "Name")
        .required()
        .half()
        .text("description", "Description")
        .half()
        .heading("Retries")
        .number("max_retries", "Most retries")
        .placeholder("8")
        .half()
        .number("retry_interval_hours", "Hours between retries")
        .placeholder("96")
        .half()
        .number("first_retry_after_hours", "Hours to a quick first retry")
        .placeholder("None")
        .half()
        .number("max_window_hours", "Hours after which retries stop")
        .placeholder("No limit")
        .half()
        .lines("retry_offsets_hours", "Or retry at these hours")
        .placeholder("24, 72, 168")
        .hint("Counted from the first failure, in place of the hours between.")
        .checkbox("bounded_by_cycle", "Stop before the next renewal")
        .number("past_due_after_failures", "Failures until the subscription is past due")
        .placeholder("1")
        .heading("When retries run out")
        .select("termination_action", "The subscription", ProfilePages.ENDINGS)
        .required()
        .half()
        .select("invoice_status_on_failure", "The invoice", ProfilePages.INVOICE_ENDINGS)
        .required()
        .half()
        .heading("Emails")
        .checkbox("enable_emails", "Email the customer")
        .hint(
            "After the first failure, after up to four retries, and at the end, unless you choose the retries below.");
    Map<String, String> steps =
        Form.options(
            IntStream.range(0, ProfileSettings.MAX_RETRIES).boxed().toList(),
            Object::toString,
            step -> "Retry " + (step + 1));
    steps.put("-1", "The last retry");
    String[] anyStep = steps.keySet().toArray(String[]::new);
    for (int i = 0; i < emailRows; i++) {
      String step = "email_map[" + i + "].retry_step";
      form.select(step, "Email " + (i + 1) + " follows", steps)
          .placeholder(i == 0 ? "The usual retries" : "No more")
          .half();
      if (i > 0) {
        form.onlyIf("email_map[" + (i - 1) + "].retry_step", anyStep);
      }
      form.select(
              "email_map[" + i + "].template",
              "Email " + (i + 1) + " is",
              Form.options(EmailTemplate.values()))
          .required()
          .half()
          .onlyIf(step, anyStep);
    }
    return form;
  }

  private Form assign(Visit visit) {
    Map<String, String> targets = new LinkedHashMap<>(ProfilePages.CYCLES);
    targets.putAll(choices.prices(price -> price.billingInterval() != null));
    targets.keySet().removeAll(assignments.assignedResources());
    return Form.titled("Assign a dunning profile")
        .select("resource_id", "Use it for", targets)
        .required()
        .hint(
            "A price's profile comes before its cycle length's. What has a profile already is not listed: remove that assignment first.")
        .submit(
            "Assign profile",
            input -> {
              input.with(
                  "resource_type",
                  ProfilePages.CYCLES.containsKey(input.text("resource_id"))
                      ? "cycle_length"
                      : "price");
              assignments.assign(visit.id(), input.as(ProfileAssignments.NewAssignment.class));
              return ActionResult.to("dunning/" + visit.id(), "The profile is assigned.");
            });
  }
}

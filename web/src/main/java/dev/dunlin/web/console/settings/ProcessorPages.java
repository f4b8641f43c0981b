package dev.dunlin.web.console.settings;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.inbound.InboundEventService;
import dev.dunlin.payment.method.PaymentMethodAttachmentService;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.ProcessorService;
import dev.dunlin.processor.ProcessorSettings;
import dev.dunlin.processor.ProcessorView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.webhooks.IncomingPages;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;

/** The processors that the account charges through. */
@ApplicationScoped
public class ProcessorPages implements ConsolePages {
  @Inject ProcessorService processors;
  @Inject InboundEventService incoming;
  @Inject PaymentMethodAttachmentService methods;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("processors", this::list);
    routes.page("processors/{id}", this::show).shows("psp");
    routes.action("processors/new", this::create).adminOnly();
    routes.action("processors/{id}/edit", this::edit).adminOnly();
    routes.action("processors/{id}/delete", this::delete).adminOnly();
  }

  private Screen list(Visit visit) {
    return SettingsPages.section()
        .primary("Add processor", "processors/new")
        .add(
            Listing.of(processors.list(visit.paging()))
                .link(processor -> "processors/" + processor.id())
                .column("Name", ProcessorPages::name)
                .column("Kind", processor -> kind(processor.kind()))
                .column("URL", processor -> Ui.mono(processor.url()))
                .column("Added", ProcessorView::createdAt)
                .empty(
                    "Nothing can be charged yet",
                    "Connect Stripe, or a gateway of your own.",
                    Ui.button("Add processor", "processors/new")));
  }

  private Screen show(Visit visit) {
    ProcessorView processor = processors.get(visit.id());
    String path = "processors/" + processor.id();
    boolean isInUse = methods.hasMethods(processor.id());
    Screen screen =
        Screen.titled(name(processor))
            .under("Processors", "processors")
            .subtitle(Ui.copyable(processor.id()))
            .button("Edit", path + "/edit")
            .when(!isInUse, page -> page.danger("Delete", path + "/delete"))
            .add(
                "Details",
                Facts.of("Kind", kind(processor.kind()))
                    .andIfAny("URL", Ui.mono(processor.url()))
                    .andIfAny("Send its webhooks to", Ui.copyable(processor.webhookUrl()))
                    .andIfAny("Allowed addresses", processor.allowedIps())
                    .and("Timeout", Duration.ofSeconds(processor.timeoutSeconds()))
                    .and("Calls at once, from each node", processor.maxConcurrentCalls())
                    .andIfAny("Calls a second, from all nodes", processor.maxCallsPerSecond())
                    .and(
                        "Smallest charge",
                        processor.minAmountAtom() == 0
                            ? "Any"
                            : Phrases.count(processor.minAmountAtom(), "minor unit"))
                    .and(
                        "Payment methods",
                        isInUse ? "It has some, so it cannot be deleted" : "None")
                    .and("Added", processor.createdAt()));
    return processor.webhookUrl() == null
        ? screen
        : screen.add(
            "Latest incoming events",
            IncomingPages.columns(
                Listing.firstOf(
                    incoming.list(
                        new InboundEventService.InboundFilter(null, processor.id(), null, null),
                        new PageRequest(10, null, null)),
                    "incoming?sender=" + processor.id())));
  }

  private Form create(Visit visit) {
    Map<String, String> kinds =
        Form.options(
            "stripe", "Stripe: charges cards that are saved in your Stripe account",
            "http", "Your own gateway: answers Dunlin's signed HTTP calls");
    if (!visit.account().livemode()) {
      kinds.put("sandbox", "Sandbox: test tokens only");
    }
    Form form = Form.titled("Add a processor").radios("kind", "Kind", kinds).text("name", "Name");
    form.secret("api_key", "Secret key").required().onlyIf("kind", "stripe");
    form.secret("webhook_secret", "Webhook signing secret")
        .hint("Add it once Stripe has the webhook URL, which the next page shows.")
        .onlyIf("kind", "stripe");
    form.text("url", "Base URL").required().onlyIf("kind", "http");
    form.secret("secret", "Signing secret")
        .required()
        .placeholder("whsec_…")
        .onlyIf("kind", "http");
    return form.submit(
        "Add processor",
        input ->
            ActionResult.to(
                "processors/" + processors.create(input.as(ProcessorSettings.class)).id(),
                "The processor is added."));
  }

  private Form edit(Visit visit) {
    ProcessorView processor = processors.get(visit.id());
    Form form = Form.titled("Edit a processor").from(processor).text("name", "Name");
    if (processor.kind() == ProcessorKind.STRIPE) {
      form.secret("api_key", "Secret key").placeholder("Unchanged");
      form.secret("webhook_secret", "Webhook signing secret").placeholder("Unchanged");
    } else if (processor.kind() == ProcessorKind.HTTP) {
      form.text("url", "Base URL")
          .required()
          .secret("secret", "Signing secret")
          .placeholder("Unchanged");
    }
    if (processor.kind() != ProcessorKind.SANDBOX) {
      form.lines("allowed_ips", "Allowed addresses")
          .hint("CIDR ranges that its webhooks may come from. Empty allows any.")
          .number("max_concurrent_calls", "Calls at once")
          .hint("From each node, up to 1,000.")
          .half()
          .number("max_calls_per_second", "Calls a second")
          .hint("From all nodes together. Empty sets no limit.")
          .half();
    }
    return form.number("timeout_seconds", "Timeout in seconds")
        .half()
        .number("min_amount_atom", "Smallest charge, in minor units")
        .half()
        .submit(
            "Save",
            input -> {
              processors.update(processor.id(), input.patch(ProcessorSettings.class));
              return ActionResult.to("processors/" + processor.id(), "The processor is saved.");
            });
  }

  private Form delete(Visit visit) {
    ProcessorView processor = processors.get(visit.id());
    return Form.titled("Delete a processor")
        .note(
            name(processor)
                + " must have no payment methods left. Its charges can still be read and refunded.")
        .danger()
        .submit(
            "Delete processor",
            input -> {
              processors.delete(processor.id());
              return ActionResult.to("processors", "The processor is deleted.");
            });
  }

  private static String name(ProcessorView processor) {
    return requireNonNullElse(processor.name(), kind(processor.kind()));
  }

  private static String kind(ProcessorKind kind) {
    return kind == ProcessorKind.HTTP ? "Your own gateway" : Phrases.words(kind);
  }
}

package dev.dunlin.web.console.billing;

import dev.dunlin.customer.CustomerView;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Ui;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What most billing pages have in common. */
public final class BillingBlocks {
  /** As many rows as a panel shows. */
  public static final PageRequest FEW = new PageRequest(5, null, null);

  public static final PageRequest MANY = new PageRequest(PageRequest.MAX_LIMIT, null, null);

  private BillingBlocks() {}

  /** The column beside an object: its facts, its id, and its metadata if it has any. */
  public static Screen details(
      Screen screen, Facts facts, String id, Instant createdAt, ObjectNode metadata) {
    return screen
        .aside("Details", facts.and("Created", createdAt).and("ID", Ui.copyable(id)))
        .when(!metadata.isEmpty(), page -> page.aside("Metadata", Facts.of(metadata)));
  }

  /** Asks, does it, and goes to the path. */
  public static Form confirmation(
      String title, String consequence, String label, Runnable useCase, ActionResult done) {
    return Form.titled(title)
        .note(consequence)
        .submit(
            label,
            input -> {
              useCase.run();
              return done;
            });
  }

  /** Ends a form that changes an object with its metadata and a button. */
  public static Form saving(Form form, String path, Consumer<SubmittedForm> useCase) {
    return form.json("metadata", "Metadata")
        .submit(
            "Save",
            input -> {
              useCase.accept(input);
              return ActionResult.to(path, "Saved.");
            });
  }

  /** Reads the outcome of a charge. A decline is told in words, where the API gives its code. */
  public static <T> T unlessDeclined(Supplier<T> outcome) {
    try {
      return outcome.get();
    } catch (Refusal refusal) {
      if (refusal.data().get("failure_code") instanceof String code) {
        throw new Refusal(
            refusal.kind(),
            refusal.code(),
            "The payment failed: " + Phrases.words(code) + ".",
            null);
      }
      throw refusal;
    }
  }

  public static Ui.@Nullable Amount moneyIfAny(
      @Nullable Long atoms, @Nullable CurrencyCode currency) {
    return atoms == null || currency == null ? null : Ui.money(atoms, currency);
  }

  public static String amount(long atoms, CurrencyCode currency) {
    return new AmountFormat(currency).full(atoms);
  }

  public static @Nullable String wordsIfAny(@Nullable String code) {
    return code == null ? null : Phrases.words(code);
  }

  public static String day(Instant time, ZoneId zone) {
    return Phrases.time(time, zone, Phrases.DATE);
  }

  public static String days(Instant start, Instant end, ZoneId zone) {
    return day(start, zone) + " to " + day(end, zone);
  }

  public static String nameOf(CustomerView customer) {
    return Stream.of(customer.name(), customer.email())
        .filter(name -> name != null && !name.isBlank())
        .findFirst()
        .orElse(customer.id());
  }
}
